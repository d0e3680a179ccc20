package org.deadbeat.generator.internal.table

import org.deadbeat.generator.internal.text.Escapes
import org.deadbeat.generator.Fact
import org.deadbeat.generator.internal.text.Summary
import org.eclipse.xtend2.lib.StringConcatenationClient

/** The gain table as CSV and as Markdown. */
final class TableTemplate {
  private new() {
  }

  def static StringConcatenationClient csv(GainTable gains) '''
    «gains.csvHeader»
    «FOR int row : 0 ..< gains.rows.size»
      «gains.csvRow(row)»
    «ENDFOR»
  '''

  def static StringConcatenationClient markdown(Summary summary, GainTable gains) '''
    # «Escapes.markdown(summary.info.name)»

    «FOR String paragraph : summary.paragraphs»
      «Escapes.markdown(paragraph)»

    «ENDFOR»
    «FOR Fact fact : summary.facts»
      - **«fact.label»:** «Escapes.markdown(fact.value)»
    «ENDFOR»

    The gains in `«gains.law»`, a row for each «IF summary.design.schedule.present»point and «ENDIF»input:

    «table(gains, gains.exact)»
    «IF gains.exact && !gains.residues»

      The nearest doubles:

      «table(gains, false)»
    «ENDIF»

    «Escapes.markdown(summary.origin)»
  '''

  def private static StringConcatenationClient table(GainTable gains, boolean fractions) '''
    «gains.markdownHeader»
    «FOR int row : 0 ..< gains.rows.size»
      «gains.markdownRow(row, fractions)»
    «ENDFOR»
  '''
}
