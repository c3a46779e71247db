// xterm.js, the terminal of VS Code, as a vtproof adapter. docs/adapters.md has the protocol.
const { Terminal } = require("@xterm/headless");
const { Unicode11Addon } = require("@xterm/addon-unicode11");
const { version } = require("@xterm/headless/package.json");

const STYLES = { bold: "isBold", dim: "isDim", italic: "isItalic", underline: "isUnderline",
  blink: "isBlink", reverse: "isInverse", conceal: "isInvisible", strike: "isStrikethrough",
  overline: "isOverline" };
const MODES = { 4: "insertMode", "?1": "applicationCursorKeysMode", "?6": "originMode",
  "?7": "wraparoundMode", "?45": "reverseWraparoundMode", "?66": "applicationKeypadMode",
  "?1004": "sendFocusMode", "?2004": "bracketedPasteMode", "?2026": "synchronizedOutputMode" };
const MOUSE = { x10: "?9", vt200: "?1000", drag: "?1002", any: "?1003" };
let terminal, title, replies = "";

function describe(cell) {
  const color = (isRGB, value) => isRGB ? "#" + value.toString(16).padStart(6, "0") : value;
  const style = Object.keys(STYLES).filter((word) => cell[STYLES[word]]());
  if (!cell.isFgDefault()) style.push("fg=" + color(cell.isFgRGB(), cell.getFgColor()));
  if (!cell.isBgDefault()) style.push("bg=" + color(cell.isBgRGB(), cell.getBgColor()));
  return [cell.getChars(), cell.getWidth(), style.join(" ")];
}

const requests = {
  hello: () => ({ protocol: 1, name: "xterm.js", version, can: ["resize", "reply", "title", "color",
    "color-index", "hidden-cursor", "?1049", ...Object.keys({ ...STYLES, ...MODES }),
    ...Object.values(MOUSE)] }),
  reset({ cols, rows }) {
    terminal?.dispose();
    terminal = new Terminal({ cols, rows, allowProposedApi: true, logLevel: "off" });
    terminal.loadAddon(new Unicode11Addon());
    terminal.unicode.activeVersion = "11"; // as VS Code sets it
    terminal.onData((text) => { replies += text; });
    terminal.onTitleChange((text) => { title = text; });
    title = "";
  },
  async write({ data }) {
    replies = "";
    await new Promise((done) => terminal.write(Buffer.from(data, "base64"), done));
    return { reply: Buffer.from(replies).toString("base64") };
  },
  resize: ({ cols, rows }) => terminal.resize(cols, rows),
  screen() {
    const { baseY, cursorX, cursorY, type } = terminal.buffer.active;
    const rows = Array.from({ length: terminal.rows }, (_, row) => {
      const line = terminal.buffer.active.getLine(baseY + row);
      return Array.from({ length: terminal.cols }, (_, col) => describe(line.getCell(col)));
    });
    const modes = Object.keys(MODES).filter((mode) => terminal.modes[MODES[mode]]);
    modes.push(type === "alternate" ? "?1049" : "", MOUSE[terminal.modes.mouseTrackingMode] ?? "");
    const hidden = terminal._core.coreService.isCursorHidden; // the public API lacks it
    return { rows, cursor: [cursorY, cursorX], hidden, modes, title };
  },
};

(async () => {
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    console.log(JSON.stringify({ id: request.id, ...await requests[request.op](request) }));
  }
})();
