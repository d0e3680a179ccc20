package org.deadbeat.generator.internal.report;

import java.util.HexFormat;
import org.deadbeat.generator.chart.Ink;

/** The report's styles, for light and dark screens and for print. */
public final class StyleSheet {
  private static final String LAYOUT =
      """
      :root { color-scheme: light dark; --page: #fff; --panel: #f3f6f9; --text: #1f2933;
        --muted: #52606d; --rule: #d9dee4; --accent: #0b69b7; --warning: #d97706; }
      body { max-width: 1024px; margin: 0 auto; padding: 28px 24px; background: var(--page);
        color: var(--text); font: 14px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
      h1 { margin: 0 0 4px; font-size: 28px; line-height: 1.2; overflow-wrap: anywhere; }
      h2 { margin: 0 0 4px; font-size: 17px; }
      h3, figcaption { margin: 0 0 4px; font-size: 13px; font-weight: 600; }
      p { margin: 0 0 10px; }
      section, footer { margin-top: 20px; padding-top: 16px; border-top: 1px solid var(--rule); }
      header + section { margin-top: 0; border: 0; }
      .package { margin: 0; }
      .package, .caption, dt, footer, th { color: var(--muted); }
      footer, dt { font-size: 12px; }
      dl { display: flex; flex-wrap: wrap; gap: 10px; margin: 14px 0 4px; }
      dl div { flex: 1 1 auto; padding: 9px 12px; border-radius: 6px; background: var(--panel); }
      dd { margin: 0; font-size: 17px; font-weight: 600; }
      .finding { margin: 10px 0 0; padding: 7px 12px; border-left: 4px solid var(--accent);
        background: var(--panel); }
      .finding b { text-transform: capitalize; }
      .finding.warning { border-color: var(--warning); }
      .halves, .charts, .stack { display: grid; gap: 14px 24px; align-content: start;
        grid-template-columns: minmax(0, 1fr); }
      .wide { display: contents; }
      .charts { margin-bottom: 8px; }
      .tables { display: flex; flex-wrap: wrap; gap: 16px 36px; }
      .table + .tables { margin-top: 16px; }
      table + .caption { margin: 4px 0 0; font-size: 12px; }
      .table { max-width: 100%; overflow-x: auto; }
      table { border-collapse: collapse; font-size: 13px; }
      th, td { padding: 3px 0 3px 20px; border-bottom: 1px solid var(--rule); text-align: left;
        vertical-align: top; }
      th { font-weight: 400; }
      tr > :first-child { padding-left: 0; }
      .halves > .table table, .stack table, .wide > * + * table { width: 100%; }
      .halves > .table th, .stack th { white-space: nowrap; }
      .numbers td, .numbers thead th + th { text-align: right; }
      .numbers td { white-space: nowrap; font-variant-numeric: tabular-nums; }
      table:not(.numbers) td { min-width: 6.5em; }
      figure { margin: 0; }
      figure + p { margin-top: 10px; }
      svg { display: block; width: 100%; font-size: 12px; }
      polyline { fill: none; stroke: currentColor; stroke-linejoin: round; }
      circle, text { fill: currentColor; }
      .bold { stroke-width: 1.8; }
      .dashed { stroke-dasharray: 5 4; }
      .middle { text-anchor: middle; }
      .end { text-anchor: end; }
      @media (min-width: 700px), print {
        .halves, .of2 { grid-template-columns: repeat(2, minmax(0, 1fr)); }
        .of3 { grid-template-columns: repeat(3, minmax(0, 1fr)); column-gap: 20px; }
        .wide > :first-child { grid-column: span 2; order: 1; }
      }
      @media print { section, .table { break-inside: avoid; } }
      """;

  private static final String DARK =
      """
      :root { --page: #151b22; --panel: #1f2933; --text: #e4e7eb; --muted: #9aa5b1;
        --rule: #323f4b; --accent: #58a6ff; }
      """;

  private StyleSheet() {}

  public static String text() {
    StringBuilder light = new StringBuilder(LAYOUT);
    StringBuilder dark = new StringBuilder(DARK);
    for (Ink ink : Ink.values()) {
      addRule(light, ink, ink.onLight());
      addRule(dark, ink, ink.onDark());
    }
    light.append("@media screen and (prefers-color-scheme: dark) {\n");
    return light.append(dark).append('}').toString();
  }

  private static void addRule(StringBuilder rules, Ink ink, int colour) {
    rules.append('.').append(Svg.styleClass(ink)).append(" { color: #");
    rules.append(HexFormat.of().toHexDigits(colour, 6)).append("; }\n");
  }
}
