// The 3D view, filters, search, links, keys and printing. The model's text is only ever set as text.
/* global IfcViewer */
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const button = (action) => document.querySelector(`[data-action="${action}"]`);
  const worded = (node, values) => node.dataset.wording.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  const folded = (text) => text.normalize("NFC").toLowerCase();
  const listed = (text = "") => text.split(" ").filter(Boolean);

  const PAPER = { width: 660, height: 980 }; // within the margins of A4, in px
  const ZOOMS = [1, 0.93, 0.86, 0.78];

  const index = JSON.parse(byId("index").textContent);
  const groups = index.groups.map(([name, storeys, guids, names], number) => (
    { storeys, guids, names, title: `${name} ${index.subjects[number]?.[1] ?? ""}` }));
  const subjects = index.subjects.map(([id, , rows], number) => ({
    id, number, group: groups[number], node: byId(id),
    findings: rows.map(([id, status, norm, state, title]) => ({ id, status, norm, state, title })),
  }));
  const subjectsByLink = new Map(subjects.flatMap((subject) => [subject, ...subject.findings].map(({ id }) => [id, subject])));
  const form = byId("filters"), list = byId("list"), stage = byId("stage"), cards = [...document.querySelectorAll(".card")];
  const root = document.documentElement, packs = new Map();
  let matches = subjects, words = [], first = 0, last = index.batch, turn = 0;
  let current = null, card = null, viewer = null, colourings = [];

  // Packed subjects

  async function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  }

  async function load(subject) {
    if (subject.node) return;
    const pack = Math.floor(subject.number / index.batch) - 1;
    if (!packs.has(pack)) packs.set(pack, unpack(index.packs[pack]));
    const holder = document.createElement("template");
    // eslint-disable-next-line no-restricted-properties -- our templates wrote this, with the model's text escaped
    holder.innerHTML = (await packs.get(pack))[subject.number % index.batch];
    subject.node ??= holder.content.firstElementChild;
  }

  // The 3D view

  async function openViewer() {
    root.classList.add("has-viewer");
    try {
      const { scene, words, results } = index.view, shown = await unpack(results);
      colourings = shown.colourings;
      const describe = IfcViewer.describer(shown.descriptions);
      ({ viewer } = await IfcViewer.open(stage, { scene, words, colourings, describe, arrowKeys: false }));
    } finally {
      root.classList.toggle("has-viewer", Boolean(viewer));
    }
    if (!viewer) return;
    // The first view is the one that gets printed.
    const figure = byId("whole");
    figure.querySelector("img").src = viewer.snapshot();
    figure.hidden = figure.querySelector("ul").hidden = false;
    if (cards.length) stage.querySelector(".viewer-stage").append(byId("stepper"));
    light(current);
    stage.dataset.ready = "";
  }

  function light(node) {
    if (!node || !viewer) return;
    const ids = listed(node.dataset.show).flatMap((number) => groups[number].guids);
    viewer.flyTo([...ids, ...listed(node.dataset.ids)]);
  }

  function choose(node) {
    for (const marked of document.querySelectorAll(".current")) marked.classList.remove("current");
    node?.classList.add("current");
    current = node;
    if (!node || cards.includes(node)) card = node;
    light(node);
    showPosition();
  }

  function showReading(name) {
    const legend = colourings.find((colouring) => colouring.name === "reading")?.legend;
    if (!viewer || !legend) return;
    viewer.showColouring("reading");
    const isGap = name === "open" || name === "not_judged";
    if (!isGap || !viewer.flyTo(legend.find((entry) => entry.name === name)?.ids ?? [])) viewer.reset();
    stage.scrollIntoView({ block: "nearest" });
  }

  // Elements

  const hasWords = (text) => words.every((word) => text.includes(word));
  const textOf = (group) => (group.text ??= folded([group.title, ...group.guids, ...group.names].join("\n")));

  function elementsOf(group) {
    return group.guids.map((guid, number) => [guid, group.names[number]]);
  }

  // Lists all elements of a group, or those that the search finds; returns whether it found any.
  function listElements(box, all) {
    const elements = elementsOf(groups[box.dataset.group]);
    const found = all || !words.length ? [] : elements.filter((element) => hasWords(folded(element.join("\n"))));
    box.plain ??= box.querySelector("ul");
    const chosen = all ? elements : found;
    const items = chosen.length ? document.createElement("ul") : box.plain;
    for (const [guid, name] of chosen) {
      const item = items.appendChild(document.createElement("li"));
      item.append(Object.assign(document.createElement("code"), { textContent: guid }), ` ${name}`);
    }
    box.querySelector("ul").replaceWith(items);
    box.querySelector("button")?.toggleAttribute("hidden", items !== box.plain);
    return found.length > 0;
  }

  function searchSkipped() {
    let any = false;
    for (const row of document.querySelectorAll(".skipped")) {
      row.open = listElements(row.querySelector(".elements"), false);
      any ||= row.open;
    }
    if (any) byId("skipped").open = true;
    byId("among-skipped").hidden = !any;
  }

  // The list

  function filter() {
    const { query, status, norm, storey, state } = Object.fromEntries(new FormData(form));
    words = folded(query).split(/\s+/).filter(Boolean);
    matches = subjects.filter(({ group, findings }) => (!storey || group.storeys.includes(storey)) && findings.some((finding) =>
      (!status || finding.status === status) && (!norm || finding.norm === norm) && (!state || finding.state === state)
      && words.every((word) => textOf(group).includes(word) || folded(`${finding.title} ${finding.norm}`).includes(word))));
    const chosen = [query.trim(), ...[...form.querySelectorAll("select")].map((s) => s.value && s.selectedOptions[0].text)];
    byId("filtered").textContent = chosen.filter(Boolean).map((text) => ` · ${text}`).join("");
    button("reset").hidden = !chosen.some(Boolean);
    const matching = new Set(matches);
    [...byId("contents").tBodies[0].rows].forEach((row, number) => { row.hidden = !matching.has(subjects[number]); });
    [first, last] = [0, index.batch];
    searchSkipped();
    return show();
  }

  function setFilters(values) {
    for (const field of form.querySelectorAll("input, select")) field.value = values[field.name] ?? "";
    return filter();
  }

  async function show() {
    const mine = ++turn, shown = matches.slice(first, last);
    await Promise.all(shown.map(load));
    if (mine !== turn) return;
    const nodes = document.createDocumentFragment();
    for (const { node } of shown) nodes.append(node);
    list.replaceChildren(nodes);
    for (const node of list.querySelectorAll(".subject[open]")) searchMembers(node);
    byId("shown").textContent = worded(byId("shown"), { shown: shown.length });
    button("earlier").hidden = first === 0;
    button("more").hidden = last >= matches.length;
  }

  function searchMembers(node) {
    if (listElements(node.querySelector(".elements"), false)) node.querySelector(".members").open = true;
  }

  // Links and steps

  // Opens a subject's page, at the finding if the link is one's.
  async function reveal(subject, link) {
    if (!matches.includes(subject)) await setFilters({});
    const place = matches.indexOf(subject);
    if (place < first || place >= last) {
      first = place - (place % index.batch);
      last = first + index.batch;
    }
    if (!subject.node?.isConnected) await show();
    if (!subject.node?.isConnected) return;
    const { node } = subject, target = byId(link), wasOpen = node.open && node === current;
    if (current?.matches(".subject") && current !== node) current.open = false;
    choose(node);
    node.open = true;
    target.classList.add("current");
    const working = byId(`${link}-working`);
    if (working) working.open = true;
    // The browser jumps to the link's target by itself, but the page should start with its subject's name.
    requestAnimationFrame(() => {
      node.scrollIntoView();
      (wasOpen && working || target).scrollIntoView({ block: target === node ? "start" : "nearest" });
    });
    node.firstElementChild.focus({ preventScroll: true, focusVisible: false });
  }

  function showPosition() {
    const output = document.querySelector("#stepper output"), number = cards.indexOf(card) + 1;
    if (!output) return;
    output.textContent = worded(output, { number: number || "–", total: cards.length });
    button("previous").disabled = number === 0;
    button("next").disabled = number === cards.length;
  }

  function present(node) {
    node.closest(".more")?.setAttribute("open", "");
    choose(node);
    node.scrollIntoView({ block: "nearest" });
    node.focus({ preventScroll: true });
  }

  function step(by) {
    const place = cards.indexOf(card) + by;
    if (cards[place]) {
      history.replaceState(null, "", `#${cards[place].id}`);
      present(cards[place]);
    } else if (place === -1) {
      choose(null);
      viewer?.reset();
      history.replaceState(null, "", "#");
      scrollTo(0, 0);
    }
  }

  function follow(hash) {
    const link = hash.slice(1), subject = subjectsByLink.get(link);
    if (subject) reveal(subject, link);
    else if (cards.includes(byId(link))) present(byId(link));
  }

  // Events

  function copy(target) {
    const text = target.previousElementSibling;
    getSelection().selectAllChildren(text);
    navigator.clipboard?.writeText(`${text.textContent}\n`).then(() => { target.textContent = target.dataset.done; }, () => {});
  }

  const actions = {
    copy,
    elements: (target) => listElements(target.closest(".elements"), true),
    reading: (target) => showReading(target.value),
    reset: () => setFilters({}),
    earlier: () => { first -= index.batch; show(); },
    more: () => { last += index.batch; show(); },
    previous: () => step(-1),
    next: () => step(1),
    print: async () => { [first, last] = [0, matches.length]; await show(); print(); },
  };

  document.addEventListener("click", (event) => {
    const target = event.target.closest("a, button, .card, [data-show] > summary, .option > summary");
    if (!target) return;
    const { action, status, norm } = target.dataset;
    if (action) actions[action](target);
    else if (target.matches(".card")) choose(target);
    else if (target.matches("summary")) choose(target.closest("[data-show]"));
    else if (form && (status || norm)) setFilters({ status, norm });
    else if (target.hash === location.hash) follow(target.hash);
  });

  document.addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "p" && form) {
      event.preventDefault();
      actions.print();
    }
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target.matches("input, select")) {
      if (event.key === "Enter" || event.key === "Escape") event.target.blur();
      return;
    }
    const act = {
      ArrowRight: actions.next, j: actions.next, ArrowLeft: actions.previous, k: actions.previous,
      "/": () => form?.elements.query.focus(),
      Enter: event.target === card && (() => card.querySelector("a").click()),
    }[event.key];
    if (act) {
      event.preventDefault();
      act();
    }
  });

  // Printing

  // The browser counts the pages before a script sees the print layout, so this puts that layout on the screen.
  function asPrinted(measure) {
    const rules = [...document.styleSheets[0].cssRules].filter((rule) => rule.media).map(({ media }) => [media, media.mediaText]);
    const place = scrollY;
    for (const [media, text] of rules) media.mediaText = text === "print" ? "all" : "not all";
    measure();
    for (const [media, text] of rules) media.mediaText = text;
    scrollTo(0, place);
  }

  // Shrinks each page that is a little too long for A4. One that is far too long runs on at full size.
  function fitToPaper() {
    let nodes = [...list?.children ?? []];
    for (const zoom of ZOOMS) {
      for (const { style } of nodes) style.cssText = `--fit: ${zoom}; width: ${PAPER.width / zoom}px`;
      const tooLong = nodes.filter((node) => node.getBoundingClientRect().height > PAPER.height);
      for (const { style } of nodes) style.width = "";
      nodes = tooLong;
    }
    for (const { style } of nodes) style.cssText = "";
  }

  let closedBeforePrint = [];
  addEventListener("beforeprint", () => {
    closedBeforePrint = [...document.querySelectorAll("details:not([open])")];
    for (const node of closedBeforePrint) node.open = true;
    asPrinted(fitToPaper);
  });
  addEventListener("afterprint", () => {
    for (const node of closedBeforePrint) node.open = false;
  });

  // The start

  addEventListener("hashchange", () => follow(location.hash));

  if (form) {
    list.addEventListener("toggle", ({ target }) => {
      if (target.open && target.matches(".subject")) searchMembers(target);
    }, true);
    form.addEventListener("input", filter);
    form.addEventListener("submit", (event) => event.preventDefault());
    button("more").hidden = last >= subjects.length;
  }
  root.classList.add("has-script");
  openViewer();
  showPosition();
  follow(location.hash);
})();
