/** Colour is never the only sign, so that a black-and-white print loses nothing. */
export const STYLE = `
html { background: #eef1f4; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 820px; margin: 24px auto; padding: 32px 40px; background: #fff; color: #1c2530;
  font: 14px/1.4 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
h1 { margin: 0; font-size: 26px; }
h2 { margin: 22px 0 6px; font-size: 16px; color: #24466b; break-after: avoid; }
p { margin: 6px 0 0; }
ul { margin: 0; padding-left: 20px; }
li, td { overflow-wrap: anywhere; }
table { width: 100%; margin-bottom: 12px; border-collapse: collapse; font: inherit; color: inherit; }
tr, div.footer, div.coverage, div.results table:not(.errorlist) { break-inside: avoid; }
tr:first-child:not(:last-child) { break-after: avoid; }
td { padding: 3px 8px; border-bottom: 1px solid #dde3e9; vertical-align: top; }
div.header { display: flex; justify-content: space-between; align-items: center; gap: 16px;
  padding-bottom: 14px; border-bottom: 3px solid #24466b; }
div.branding { flex: 1; min-width: 0; }
div.branding div.header { padding: 0; border: 0; }
img { max-width: 100%; }
.passstamp, .failstamp { padding: 2px 22px; border: 3px solid; border-radius: 6px;
  font-size: 30px; font-weight: 700; letter-spacing: 2px; }
.passstamp, td.PASS { color: #14652f; background: #e6f5ea; }
.failstamp, td.FAIL { color: #a51d1d; background: #fdeaea; }
td.INCOMPLETE { color: #7a4b00; background: #fff4dc; }
td.PASS, td.FAIL, td.INCOMPLETE { font-weight: 700; }
td.subvalue { padding-left: 26px; color: #4d5a68; }
td.subvalue-2 { padding-left: 44px; color: #4d5a68; }
td.header { background: #e8eef5; font-weight: 600; }
tr.fail td { color: #a51d1d; background: #fdeaea; font-weight: 600; }
table.errorlist td.value { font: 11px/1.5 ui-monospace, Consolas, "DejaVu Sans Mono", monospace; }
table.errormask { table-layout: fixed; font-size: 9px; text-align: center; }
table.errormask td { padding: 2px 0; border: 1px solid #fff; white-space: nowrap; }
p.finding { padding: 6px 12px; border-left: 4px solid #b26a00; background: #fff8ea; }
p.finding b { display: block; }
div.code { padding: 1px 8px; background: #f1f4f7; overflow-wrap: anywhere;
  font: 11px/1.6 ui-monospace, Consolas, "DejaVu Sans Mono", monospace; }
td.bitok { background: #dde3e9; color: #dde3e9; }
td.biterr { background: #a51d1d; color: #fff; }
div.footer td { padding-top: 26px; border-bottom-color: #1c2530; color: #4d5a68; }
@page { margin: 14mm; }
@media (max-width: 640px) { body { margin: 0; padding: 16px; } }
@media print {
  html { background: none; }
  body { max-width: none; margin: 0; padding: 0; font-size: 11px; }
  h2 { margin-top: 12px; font-size: 13px; }
  td { padding-block: 2px; }
  table.errorlist td.value { font-size: 9px; }
}
`
  .trim()
  .split('\n');
