"use strict";
const data = JSON.parse(document.getElementById("trace-data").textContent);
const dialog = document.getElementById("trace");

// Text only ever enters the page as a text node.
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

const shown = (value) => value?.toLocaleString("en-US", { maximumSignificantDigits: 6 }).replace("-", "−") ?? "";
const isBalancing = (at) => data.nodes[at][0].endsWith("(balancing)");
const valueOf = (at) => data.nodes[at][1] ?? 0;

function origin([file, line, note]) {
  const [name, work, table, url, checksum] = data.files[file];
  const place = element("strong", "", line === null ? name : `${name}, line ${line}`);
  return element("p", "origin", place, ...[work, table, url, note].filter((each) => each && each !== "none").map((each) => ` · ${each}`), element("code", "", `SHA-256 ${checksum}`));
}

// A line's children are made when it is first opened, since a whole tree has thousands.
function line(label, value, grade, fill) {
  const badge = grade ? element("span", `grade ${grade}`, grade) : element("span", "");
  const made = element("details", "", element("summary", "", element("span", "label", label), element("span", "value", shown(value)), badge));
  made.addEventListener("toggle", () => made.append(...fill()), { once: true });
  return made;
}

function step(at) {
  const [label, value, grade, worked, inputs, origins] = data.nodes[at];
  const made = line(label, value, grade, () => {
    const moves = inputs.filter(isBalancing);
    const others = inputs.filter((each) => !isBalancing(each));
    if (worked.startsWith("sum of")) others.sort((a, b) => Math.abs(valueOf(b)) - Math.abs(valueOf(a)));
    const moved = moves.reduce((sum, each) => sum + valueOf(each), 0);
    return [
      ...(worked ? [element("p", "worked", `= ${worked}`)] : []),
      ...origins.map(origin),
      ...others.map(step),
      ...(moves.length ? [line("Balancing adjustment", moved, "", () => moves.map(step))] : []),
    ];
  });
  // What the scenario sets is what a reader looks for first.
  made.open = label.startsWith("The scenario ");
  return made;
}

document.addEventListener("click", (event) => {
  const ref = event.target.closest("[data-ref]")?.dataset.ref;
  if (ref === undefined) return;
  const root = step(data.roots[ref]);
  document.getElementById("trace-command").textContent = `seasam trace '${ref.replaceAll("'", "'\\''")}'`;
  document.getElementById("trace-tree").replaceChildren(root);
  root.open = true;
  dialog.showModal();
});
dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
