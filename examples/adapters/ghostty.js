// Ghostty's terminal, built for WebAssembly, as a vtproof adapter. docs/adapters.md has the protocol.
globalThis.self = globalThis; // the package is made for browsers
const { Ghostty, CellFlags } = require("ghostty-web");
const fs = require("node:fs");
const wasm = require.resolve("ghostty-web/ghostty-vt.wasm");
const { version } = JSON.parse(fs.readFileSync(wasm.replace(/[\w-]+\.wasm$/, "package.json")));
const code = new WebAssembly.Module(fs.readFileSync(wasm));

const STYLES = { bold: "BOLD", dim: "FAINT", italic: "ITALIC", underline: "UNDERLINE",
  blink: "BLINK", reverse: "INVERSE", conceal: "INVISIBLE", strike: "STRIKETHROUGH" };
const MODES = ["4", "20", "?1", "?5", "?6", "?7", "?9", "?12", "?45", "?66", "?69", "?1000",
  "?1002", "?1003", "?1004", "?1005", "?1006", "?1015", "?2004", "?2026"];
// Cells give only RGB, so the first 16 colours and the default get values that tell them apart.
const COLORS = [...Array(16).keys(), "default"], FIRST = 0x010203;
const config = { palette: COLORS.map((_, i) => FIRST + i), fgColor: FIRST + 16, bgColor: FIRST + 16 };
let terminal;

function describe(cell, row, col) {
  const color = (r, g, b, rgb = r << 16 | g << 8 | b) =>
    COLORS[rgb - FIRST] ?? "#" + rgb.toString(16).padStart(6, "0");
  const style = Object.keys(STYLES).filter((word) => cell.flags & CellFlags[STYLES[word]]);
  style.push("fg=" + color(cell.fg_r, cell.fg_g, cell.fg_b));
  style.push("bg=" + color(cell.bg_r, cell.bg_g, cell.bg_b));
  const text = cell.grapheme_len ? terminal.getGraphemeString(row, col)
    : String.fromCodePoint(cell.codepoint || 32);
  return [text, cell.width, style.join(" ")];
}

const requests = {
  hello: () => ({ protocol: 1, name: "ghostty-web", version, can: ["resize", "reply", "color",
    "hidden-cursor", "?1049", ...Object.keys(STYLES), ...MODES] }),
  reset({ cols, rows }) {
    // A new instance: in an old one, a new terminal shows the text of one that was freed.
    const instance = new WebAssembly.Instance(code, { env: { log() {} } });
    terminal = new Ghostty(instance).createTerminal(cols, rows, config);
  },
  write({ data }) {
    terminal.write(Buffer.from(data, "base64"));
    let replies = "";
    while (terminal.hasResponse()) replies += terminal.readResponse();
    return { reply: Buffer.from(replies).toString("base64") };
  },
  resize: ({ cols, rows }) => terminal.resize(cols, rows),
  screen() {
    const { x, y, visible } = terminal.getCursor(); // this also brings the viewport up to date
    const cells = terminal.getViewport(), { cols } = terminal;
    const rows = Array.from({ length: terminal.rows }, (_, row) =>
      Array.from({ length: cols }, (_, col) => describe(cells[row * cols + col], row, col)));
    const modes = MODES.filter((mode) => terminal.getMode(+mode.replace("?", ""), mode[0] !== "?"));
    if (terminal.isAlternateScreen()) modes.push("?1049");
    return { rows, cursor: [y, x], hidden: !visible, modes };
  },
};

require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  console.log(JSON.stringify({ id: request.id, ...requests[request.op](request) }));
});
