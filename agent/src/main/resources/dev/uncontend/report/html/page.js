// Adds a theme switch, sorting, searching, copying and zooming. Names are only ever handled as text.
"use strict";

// A sandboxed frame has no storage, and then nothing is remembered.
function storage() {
  try {
    return localStorage;
  } catch {
    return null;
  }
}

function enableThemeSwitch(button) {
  const key = "uncontend-theme";
  const style = document.documentElement.style;
  style.colorScheme = storage()?.getItem(key) ?? "";
  button.hidden = false;
  button.addEventListener("click", () => {
    const dark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
    storage()?.setItem(key, style.colorScheme);
  });
}

// A page on plain HTTP has no clipboard object, but may still copy its selection.
function enableCopying(button) {
  const option = button.previousElementSibling;
  button.hidden = false;
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(option);
    const copied = await navigator.clipboard?.writeText(option.textContent).then(() => true, () => false);
    button.textContent = copied || document.execCommand("copy") ? "Copied" : "Selected";
  });
  button.addEventListener("blur", () => (button.textContent = "Copy"));
}

function sortBy(table, heading) {
  const numeric = heading.classList.contains("number");
  const previous = heading.getAttribute("aria-sort");
  const descending = previous ? previous === "ascending" : numeric;
  const compare = (one, other) =>
    numeric
      ? one.dataset.value - other.dataset.value
      : one.textContent.localeCompare(other.textContent);
  const column = heading.cellIndex;
  const rows = [...table.tBodies[0].rows];
  rows.sort((one, other) => (descending ? -1 : 1) * compare(one.cells[column], other.cells[column]));
  table.tBodies[0].append(...rows);
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
}

function enableSorting(table) {
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
}

const detailsOf = (link) => link && document.getElementById(link.hash.slice(1));

// A row also matches by its field's verdict, role, advice, holders, call sites and threads.
// Each entry of the history keeps its search, so that Back and a reload find it again.
function enableSearch(table) {
  const search = document.getElementById("search");
  const rows = [...table.tBodies[0].rows];
  const plain = (text) => text.toLowerCase().replaceAll("-", " ");
  const filter = () => {
    const wanted = plain(search.value.trim());
    for (const row of rows) {
      const details = detailsOf(row.querySelector("a"));
      const facts = details?.querySelectorAll("summary, p.aside, .advice, td:first-child, li") ?? [];
      row.hidden = ![...row.cells, ...facts].some((part) => plain(part.textContent).includes(wanted));
      if (details) details.hidden = row.hidden;
    }
    const shown = rows.filter((row) => !row.hidden).length;
    document.getElementById("matches").textContent = wanted ? `${shown} of ${rows.length}` : "";
  };
  const remember = () => history.replaceState({ search: search.value }, "");
  const restore = () => {
    search.value = history.state?.search ?? search.value;
    filter();
    remember();
  };
  document.getElementById("finder").hidden = false;
  search.addEventListener("input", () => {
    filter();
    remember();
  });
  addEventListener("popstate", restore);
  restore();
}

function openLinked(link) {
  const details = detailsOf(link);
  if (details) {
    details.hidden = false;
    details.open = true;
  }
}

// The buttons come depth first, so a frame's parent is the latest frame one level up.
function readFrames(graph) {
  const path = [];
  return [...graph.children].map((button) => {
    const depth = Number(button.dataset.depth);
    const left = parseFloat(button.style.left);
    const width = parseFloat(button.style.width);
    path[depth] = { button, depth, left, width, parent: path[depth - 1] };
    return path[depth];
  });
}

function zoomTo(target, frames) {
  document.getElementById("zoom-out").disabled = !target.parent;
  const above = new Set();
  for (let frame = target.parent; frame; frame = frame.parent) above.add(frame);
  const within = new Set([target]);
  for (const frame of frames) {
    if (within.has(frame.parent)) within.add(frame);
    const full = above.has(frame);
    frame.button.hidden = !full && !within.has(frame);
    frame.button.style.left = `${full ? 0 : (100 * (frame.left - target.left)) / target.width}%`;
    frame.button.style.width = `${full ? 100 : (100 * frame.width) / target.width}%`;
  }
}

function neighbour(frame, key, frames) {
  const shown = frames.filter((other) => !other.button.hidden);
  const row = shown.filter((other) => other.depth === frame.depth);
  return {
    ArrowUp: frame.parent,
    ArrowDown: shown.find((other) => other.parent === frame),
    ArrowLeft: row[row.indexOf(frame) - 1],
    ArrowRight: row[row.indexOf(frame) + 1],
    Escape: frames[0],
  }[key];
}

// The whole graph is one stop for the Tab key.
function enableZoom(graph) {
  const frames = readFrames(graph);
  let current = frames[0];
  const describe = (frame) => {
    document.getElementById("flame-status").textContent = frame.button.title;
  };
  const select = (frame) => {
    current.button.tabIndex = -1;
    current = frame;
    frame.button.tabIndex = 0;
    frame.button.focus();
    describe(frame);
  };
  const deepest = frames.reduce((depth, frame) => Math.max(depth, frame.depth), 0);
  graph.style.height = `${Math.min(deepest + 1, 16) * frames[1]?.button.offsetTop}px`;
  for (const frame of frames) {
    frame.button.tabIndex = frame === current ? 0 : -1;
    frame.button.addEventListener("mouseenter", () => describe(frame));
    frame.button.addEventListener("click", () => {
      zoomTo(frame, frames);
      select(frame);
    });
  }
  const zoomOut = document.getElementById("zoom-out");
  zoomOut.hidden = false;
  zoomOut.disabled = true;
  zoomOut.addEventListener("click", () => {
    zoomTo(frames[0], frames);
    select(frames[0]);
  });
  graph.addEventListener("keydown", (event) => {
    const next = neighbour(current, event.key, frames);
    if (!next) return;
    if (event.key === "Escape") zoomTo(next, frames);
    event.preventDefault();
    select(next);
  });
}

enableThemeSwitch(document.getElementById("theme"));
document.querySelectorAll("table").forEach(enableSorting);
document.querySelectorAll("table.searchable").forEach(enableSearch);
document.querySelectorAll("#flame").forEach(enableZoom);
document.querySelectorAll(".copy").forEach(enableCopying);
addEventListener("click", (event) => openLinked(event.target.closest("a")));
addEventListener("hashchange", () => openLinked(location));
openLinked(location);
