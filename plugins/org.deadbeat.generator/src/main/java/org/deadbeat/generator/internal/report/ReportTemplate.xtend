package org.deadbeat.generator.internal.report

import java.util.List
import org.deadbeat.generator.Fact
import org.deadbeat.generator.chart.Chart
import org.deadbeat.generator.chart.Figure
import org.eclipse.xtend2.lib.StringConcatenationClient

import static org.deadbeat.generator.internal.text.Escapes.html

/** The report: one page with no script, which loads nothing. */
final class ReportTemplate {
  private new() {
  }

  def static StringConcatenationClient page(Report report) '''
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>«html(report.summary.info.name)» – controller design</title>
    <style>
    «StyleSheet.text»
    </style>
    </head>
    <body>
    «overview(report)»
    «FOR Report.Section each : report.sections»
      «section(each.figure, each.tables)»
    «ENDFOR»
    «results(report, report.poles)»
    <section>
    <h2>Matrices</h2>
    <p class="caption">The plant is x[k+1] = A x + B u. With m the measurement, r the reference and c its own
    state, the controller computes u = C c + D m + Dr r, clamps that, and moves on to
    c[k+1] = A c + B m + Br r + E (clamped u − u). Empty matrices are left out.</p>
    «tables(report.matrices)»
    </section>
    <section>
    <h2>Certificate and round-off</h2>
    «FOR Fact claim : report.certificate»
      <p><b>«html(claim.label)»</b> «html(claim.value)»</p>
    «ENDFOR»
    «tables(report.certificateDetails)»
    </section>
    <footer>«html(report.summary.origin)» Figures here are rounded; the JSON table has every digit.</footer>
    </body>
    </html>
  '''

  def private static StringConcatenationClient overview(Report report) '''
    <header>
    <p class="package">«html(report.summary.info.packageName)»</p>
    <h1>«html(report.summary.info.name)»</h1>
    «FOR String paragraph : report.summary.paragraphs»
      <p>«html(paragraph)»</p>
    «ENDFOR»
    <dl>
    «FOR Fact fact : report.headlines»
      <div><dt>«html(fact.label)»</dt><dd>«html(fact.value)»</dd></div>
    «ENDFOR»
    </dl>
    «FOR Fact finding : report.findings»
      <p class="finding «finding.label»"><b>«finding.label»:</b> «html(finding.value)»</p>
    «ENDFOR»
    </header>
    <section class="halves">
    «table(report.facts)»
    <div class="«IF report.gains.wide»wide«ELSE»stack«ENDIF»">
    «table(report.gains)»
    «table(report.requirements)»
    </div>
    </section>
  '''

  def private static StringConcatenationClient section(Figure figure, List<ReportTable> figures) '''
    <section>
    <h2>«html(figure.title)»</h2>
    <p class="caption">«html(figure.caption)»</p>
    <div class="charts of«Report.columns(figure)»">
    «FOR Chart each : figure.charts»
      «chart(each, Report.columns(figure), 210)»
    «ENDFOR»
    </div>
    «tables(figures)»
    </section>
  '''

  def private static StringConcatenationClient results(Report report, Figure poles) '''
    <section class="halves">
    <div>
    <h2>«html(poles.title)»</h2>
    «FOR Chart each : poles.charts»
      «chart(each, 2, 340)»
    «ENDFOR»
    <p class="caption">«html(poles.caption)»</p>
    </div>
    <div>
    <h2>Further results</h2>
    «table(report.transferFunction)»
    «tables(report.details)»
    </div>
    </section>
  '''

  def private static StringConcatenationClient chart(Chart chart, int columns, int height) '''
    <figure><figcaption>«html(chart.title)»</figcaption>
    «Report.svg(chart, columns, height)»
    </figure>
  '''

  def private static StringConcatenationClient tables(List<ReportTable> tables) '''
    <div class="tables">
    «FOR ReportTable each : tables»
      «table(each)»
    «ENDFOR»
    </div>
  '''

  def private static StringConcatenationClient table(ReportTable table) '''
    «IF !table.rows.empty»
      <div class="table">
      «IF !table.title.empty»
        <h3>«html(table.title)»</h3>
      «ENDIF»
      <table«IF !table.header.empty» class="numbers"«ENDIF»>
      «IF !table.header.empty»
        <thead><tr>«FOR String name : table.header»<th>«html(name)»</th>«ENDFOR»</tr></thead>
      «ENDIF»
      «FOR List<String> row : table.rows»
        <tr><th>«html(row.get(0))»</th>«FOR String cell : row.subList(1, row.size)»<td>«html(cell)»</td>«ENDFOR»</tr>
      «ENDFOR»
      </table>
      «IF !table.note.empty»
        <p class="caption">«html(table.note)»</p>
      «ENDIF»
      </div>
    «ENDIF»
  '''
}
