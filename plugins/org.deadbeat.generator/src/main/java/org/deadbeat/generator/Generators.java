package org.deadbeat.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.deadbeat.core.Design;
import org.deadbeat.generator.internal.code.CSource;
import org.deadbeat.generator.internal.code.CTemplate;
import org.deadbeat.generator.internal.code.JavaSource;
import org.deadbeat.generator.internal.code.JavaTemplate;
import org.deadbeat.generator.internal.report.Report;
import org.deadbeat.generator.internal.report.ReportTemplate;
import org.deadbeat.generator.internal.table.GainTable;
import org.deadbeat.generator.internal.table.JsonTable;
import org.deadbeat.generator.internal.table.TableTemplate;
import org.deadbeat.generator.internal.text.FileContent;
import org.deadbeat.generator.internal.text.Summary;
import org.eclipse.xtend2.lib.StringConcatenationClient;

/** The files that a design writes. */
public final class Generators {
  private Generators() {}

  /**
   * The tables, then the Java, the C and the report; the tables alone for a design with no
   * controller. This call is cheap: the work is done when a file's content is asked for.
   */
  public static List<GeneratedFile> files(DesignInfo info, Design design) {
    String stem = info.qualifiedName().replace('.', '/');
    Summary summary = new Summary(info, design);
    GainTable gains = GainTable.whole(design);
    List<GeneratedFile> files = new ArrayList<>();
    files.add(new GeneratedFile("tables/" + stem + ".json", new JsonTable(info, design)));
    files.add(file("tables/" + stem + ".csv", () -> TableTemplate.csv(gains)));
    files.add(file("tables/" + stem + ".md", () -> TableTemplate.markdown(summary, gains)));
    if (design.controller().isPresent()) {
      JavaSource java = new JavaSource(info, design);
      CSource c = new CSource(info, design);
      files.add(file("java/" + java.path(), () -> JavaTemplate.source(java)));
      files.add(file("c/" + stem + ".h", () -> CTemplate.header(c)));
      files.add(file("c/" + stem + ".c", () -> CTemplate.source(c)));
      files.add(file("report/" + stem + ".html", () -> ReportTemplate.page(new Report(summary))));
    }
    return List.copyOf(files);
  }

  private static GeneratedFile file(String path, Supplier<StringConcatenationClient> template) {
    return new GeneratedFile(path, FileContent.of(template));
  }
}
