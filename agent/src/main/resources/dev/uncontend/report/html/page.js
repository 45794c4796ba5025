// Adds a theme switch, sorting, searching, copying and zooming. Names are only ever handled as text.
"use strict";

// In a sandboxed frame there is no storage, so the theme is not remembered.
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

// Each entry of the history keeps the search and the link that left it, so that Back finds them again.
// It keeps the sort orders and the zoom only for a reload: Back and Forward leave those as they are.
let view = { search: "", sorts: {}, zoom: 0, ...history.state };
const restorers = [];

function remember(change) {
  view = { ...view, ...change };
  history.replaceState(view, "");
}

function restoreView() {
  remember({ search: history.state?.search ?? view.search, link: history.state?.link });
  restorers.forEach((restore) => restore());
}

// With no sort order, the rows return to their original order.
function sortRows(table, rows, order) {
  const heading = table.tHead.rows[0].cells[order?.column];
  const compare = (one, other) =>
    heading.classList.contains("number")
      ? one.dataset.value - other.dataset.value
      : one.textContent.localeCompare(other.textContent);
  const sorted = [...rows];
  if (heading) {
    const sign = order.descending ? -1 : 1;
    sorted.sort((one, other) => sign * compare(one.cells[order.column], other.cells[order.column]));
  }
  if (sorted.some((row, index) => row !== table.tBodies[0].rows[index])) table.tBodies[0].append(...sorted);
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading?.setAttribute("aria-sort", order.descending ? "descending" : "ascending");
}

function enableSorting(table, number) {
  const rows = [...table.tBodies[0].rows];
  const restore = () => sortRows(table, rows, view.sorts[number]);
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => {
      const previous = heading.getAttribute("aria-sort");
      const descending = previous ? previous === "ascending" : heading.classList.contains("number");
      remember({ sorts: { ...view.sorts, [number]: { column: heading.cellIndex, descending } } });
      restore();
    });
    heading.append(button);
  }
  restorers.push(restore);
}

const detailsOf = (link) => link && document.getElementById(link.hash.slice(1));

// A row also matches by its field's verdict, role, advice, holders, call sites and threads.
// A section that a link has led to stays in view until the search changes.
function enableSearch(table) {
  const search = document.getElementById("search");
  const rows = [...table.tBodies[0].rows];
  const plain = (text) => text.toLowerCase().replaceAll("-", " ");
  const filter = (linked) => {
    const wanted = plain(search.value.trim());
    for (const row of rows) {
      const details = detailsOf(row.querySelector("a"));
      const facts = details?.querySelectorAll("summary, p.aside, .advice, td:first-child, li") ?? [];
      row.hidden = ![...row.cells, ...facts].some((part) => plain(part.textContent).includes(wanted));
      if (details) details.hidden = row.hidden && details !== linked;
    }
    const shown = new Set(rows.filter((row) => !row.hidden).map((row) => row.cells[1].textContent));
    for (const bars of document.querySelectorAll("[data-field]")) bars.hidden = !shown.has(bars.dataset.field);
    document.getElementById("matches").textContent = wanted ? `${shown.size} of ${rows.length}` : "";
  };
  document.getElementById("finder").hidden = false;
  search.addEventListener("input", () => {
    filter();
    remember({ search: search.value });
  });
  restorers.push(() => {
    search.value = view.search;
    filter(detailsOf(location));
  });
}

function openLinked(link) {
  const details = detailsOf(link);
  if (details) {
    details.hidden = false;
    details.open = true;
  }
}

// Following a link moves the keyboard focus to its section, and Back returns the focus to the link.
function enableLinks() {
  const links = [...document.querySelectorAll("main a")];
  const placeFocus = () =>
    (links[view.link] ?? detailsOf(location)?.querySelector("summary, code"))?.focus({ preventScroll: true });
  links.forEach((link, number) =>
    link.addEventListener("click", () => {
      remember({ link: link.hash === location.hash ? undefined : number });
      openLinked(link);
    }),
  );
  addEventListener("popstate", () => {
    restoreView();
    openLinked(location);
    // The browser moves the focus itself once this event is over.
    setTimeout(placeFocus);
  });
}

// The buttons come depth first, so a frame's parent is the latest frame one level up.
function readFrames(graph) {
  const path = [];
  return [...graph.children].map((button) => {
    const depth = Number(button.dataset.depth);
    const left = parseFloat(button.style.left);
    const width = parseFloat(button.style.width);
    path[depth] = { button, name: button.textContent, depth, left, width, parent: path[depth - 1] };
    return path[depth];
  });
}

// A label is the longest of these that fits: the whole name, the class and member, the member, or at
// least three letters of the member.
function fitLabels(graph, frames) {
  const pen = document.createElement("canvas").getContext("2d");
  const { fontSize, fontFamily } = getComputedStyle(frames[0].button);
  pen.font = `${fontSize} ${fontFamily}`;
  const graphWidth = graph.clientWidth;
  for (const { button, name } of frames.filter((frame) => !frame.button.hidden)) {
    const room = (graphWidth * parseFloat(button.style.width)) / 100 - 6;
    const parts = name.split(".");
    const endings = [name, parts.slice(-2).join("."), parts.at(-1), parts.at(-1).split(" [")[0]];
    for (let length = endings[3].length - 1; room > 0 && length >= 3; length--) {
      endings.push(`${endings[3].slice(0, length)}…`);
    }
    button.firstChild.textContent = (room > 0 && endings.find((text) => pen.measureText(text).width <= room)) || "";
  }
}

// The width at which half of the frames' area has room for a label. A narrower screen scrolls sideways.
function legibleWidth(frames) {
  const labelPixels = 80;
  const shown = frames.filter((frame) => frame.parent && !frame.button.hidden);
  const widths = shown.map((frame) => parseFloat(frame.button.style.width)).sort((one, other) => other - one);
  let area = widths.reduce((sum, width) => sum + width, 0) / 2;
  return (100 * labelPixels) / (widths.find((width) => (area -= width) <= 0) ?? 100);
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
  const graph = document.getElementById("flame");
  graph.style.setProperty("--legible-width", `${legibleWidth(frames)}px`);
  fitLabels(graph, frames);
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

// The Tab key stops only once in the whole graph.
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
  const restore = () => zoomTo(frames[view.zoom] ?? frames[0], frames);
  const zoom = (frame) => {
    remember({ zoom: frames.indexOf(frame) });
    restore();
    select(frame);
  };
  const deepest = frames.reduce((depth, frame) => Math.max(depth, frame.depth), 0);
  graph.style.height = `${Math.min(deepest + 1, 16) * frames[1]?.button.offsetTop}px`;
  for (const frame of frames) {
    frame.button.tabIndex = frame === current ? 0 : -1;
    frame.button.ariaLabel = frame.button.title;
    frame.button.addEventListener("mouseenter", () => describe(frame));
    frame.button.addEventListener("click", () => zoom(frame));
  }
  new ResizeObserver(() => fitLabels(graph, frames)).observe(graph);
  restorers.push(restore);
  const zoomOut = document.getElementById("zoom-out");
  zoomOut.hidden = false;
  zoomOut.addEventListener("click", () => zoom(frames[0]));
  graph.addEventListener("keydown", (event) => {
    const next = neighbour(current, event.key, frames);
    if (!next || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (event.key === "Escape") zoom(next);
    else select(next);
  });
}

enableThemeSwitch(document.getElementById("theme"));
document.querySelectorAll("table").forEach(enableSorting);
document.querySelectorAll("table.searchable").forEach(enableSearch);
document.querySelectorAll("#flame").forEach(enableZoom);
document.querySelectorAll(".copy").forEach(enableCopying);
enableLinks();
restoreView();
openLinked(location);
