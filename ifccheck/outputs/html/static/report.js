// Filters, search, links, keys and printing. The model's text is only ever set as text.
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const button = (action) => document.querySelector(`[data-action="${action}"]`);
  const worded = (node, values) => node.dataset.wording.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  const folded = (text) => text.normalize("NFC").toLowerCase();

  const index = JSON.parse(byId("index").textContent);
  const groups = index.groups.map(([name, storeys, guids, names], number) => (
    { storeys, guids, names, title: `${name} ${index.layers[number] ?? ""}` }));
  const findings = index.findings.map(([id, status, norm, state, group, title], number) => (
    { id, status, norm, state, title, number, group: groups[group], node: byId(id) }));
  const findingsById = new Map(findings.map((finding) => [finding.id, finding]));
  const form = byId("filters"), list = byId("list"), stepper = byId("stepper");
  const packs = new Map();
  let matches = findings, words = [], first = 0, last = index.batch, current = null, turn = 0;

  // Packed findings

  async function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  }

  async function load(finding) {
    if (finding.node) return;
    const pack = Math.floor(finding.number / index.batch) - 1;
    if (!packs.has(pack)) packs.set(pack, unpack(index.packs[pack]));
    const holder = document.createElement("template");
    // eslint-disable-next-line no-restricted-properties -- our templates wrote this, with the model's text escaped
    holder.innerHTML = (await packs.get(pack))[finding.number % index.batch];
    finding.node ??= holder.content.firstElementChild;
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
    const listed = all ? elements : found;
    const items = listed.length ? document.createElement("ul") : box.plain;
    for (const [guid, name] of listed) {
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
    byId("among-skipped").hidden = !any;
  }

  // The list

  function filter() {
    const { query, status, norm, storey, state } = Object.fromEntries(new FormData(form));
    words = folded(query).split(/\s+/).filter(Boolean);
    matches = findings.filter((finding) =>
      (!status || finding.status === status) && (!norm || finding.norm === norm)
      && (!state || finding.state === state) && (!storey || finding.group.storeys.includes(storey))
      && words.every((word) => textOf(finding.group).includes(word) || folded(`${finding.title} ${finding.norm}`).includes(word)));
    const chosen = [query.trim(), ...[...form.querySelectorAll("select")].map((s) => s.value && s.selectedOptions[0].text)];
    byId("filtered").textContent = chosen.filter(Boolean).map((text) => ` · ${text}`).join("");
    button("reset").hidden = !chosen.some(Boolean);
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
    for (const box of list.querySelectorAll("[open] .elements")) listElements(box, false);
    byId("shown").textContent = worded(byId("shown"), { shown: shown.length });
    button("earlier").hidden = first === 0;
    button("more").hidden = last >= matches.length;
    showPosition();
  }

  // Stepping through the failures

  const failures = () => matches.filter((finding) => finding.status === "fail");

  function showPosition() {
    const all = failures(), number = all.indexOf(current) + 1, output = stepper.querySelector("output");
    stepper.hidden = !all.length;
    output.textContent = worded(output, { number: number || "–", total: all.length });
    button("previous").disabled = number === 0;
    button("next").disabled = number === all.length;
  }

  function choose(finding) {
    current?.node?.classList.remove("current");
    current = finding;
    current?.node?.classList.add("current");
    showPosition();
  }

  async function reveal(finding) {
    if (current?.node && current !== finding) current.node.open = false;
    choose(finding);
    if (!matches.includes(finding)) await setFilters({});
    const place = matches.indexOf(finding);
    if (place < first || place >= last) {
      first = place - (place % index.batch);
      last = first + index.batch;
    }
    if (!finding.node?.isConnected) await show();
    if (current !== finding) return;
    choose(finding);
    finding.node.open = true;
    finding.node.scrollIntoView();
    finding.node.firstElementChild.focus({ preventScroll: true, focusVisible: false });
  }

  function step(by) {
    const all = failures(), place = all.indexOf(current) + by;
    if (all[place]) {
      history.replaceState(null, "", `#${all[place].id}`);
      reveal(all[place]);
    } else if (place === -1) {
      current.node.open = false;
      choose(null);
      history.replaceState(null, "", "#");
      scrollTo(0, 0);
    }
  }

  function follow(hash) {
    const finding = findingsById.get(hash.slice(1));
    if (finding) reveal(finding);
  }

  // Events

  const actions = {
    elements: (target) => listElements(target.closest(".elements"), true),
    reset: () => setFilters({}),
    earlier: () => { first -= index.batch; show(); },
    more: () => { last += index.batch; show(); },
    previous: () => step(-1),
    next: () => step(1),
    link: (target) => navigator.clipboard?.writeText(target.href).then(
      () => { target.textContent = target.dataset.done; }, () => {}),
    print: async () => { [first, last] = [0, matches.length]; await show(); print(); },
  };

  document.addEventListener("click", (event) => {
    const target = event.target.closest("a, button, .finding > summary");
    if (!target) return;
    const { action, status, norm } = target.dataset;
    if (action) actions[action](target);
    else if (target.matches("summary")) choose(findingsById.get(target.parentNode.id));
    else if (form && (status || norm)) setFilters({ status, norm });
    else if (target.hash === location.hash) follow(target.hash);
  });

  let closedBeforePrint = [];
  addEventListener("beforeprint", () => {
    closedBeforePrint = [...document.querySelectorAll("details:not([open])")];
    for (const node of closedBeforePrint) node.open = true;
    byId("contents")?.replaceChildren(...[...list.children].map((finding) => {
      const line = Object.assign(document.createElement("a"), { href: `#${finding.id}` });
      line.append(...finding.firstElementChild.cloneNode(true).children);
      return line;
    }));
  });
  addEventListener("afterprint", () => {
    for (const node of closedBeforePrint) node.open = false;
    byId("contents")?.replaceChildren();
  });

  document.documentElement.classList.add("has-script");
  if (!form) return;

  document.addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "p") {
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
      "/": () => form.elements.query.focus(),
    }[event.key];
    if (act) {
      event.preventDefault();
      act();
    }
  });
  list.addEventListener("toggle", ({ target }) => {
    if (target.open) listElements(target.querySelector(".elements"), false);
  }, true);
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("hashchange", () => follow(location.hash));

  button("more").hidden = last >= findings.length;
  showPosition();
  follow(location.hash);
})();
