const PAGE_LENGTH = 50;

/** The list of facets, with its search, its filters and its pages. */
class FacetList {
  /** @param {Model} model @param {(facet: number) => void} choose */
  constructor(model, choose) {
    this.model = model;
    this.choose = choose;
    this.list = required("#facets", HTMLElement);
    this.search = required("#search", HTMLInputElement);
    this.family = required("#family", HTMLSelectElement);
    this.verdict = required("#verdict", HTMLSelectElement);
    this.previous = required("#previous", HTMLButtonElement);
    this.next = required("#next", HTMLButtonElement);
    /** @type {number[]} */
    this.matches = [];
    /** @type {HTMLButtonElement[]} */
    this.buttons = [];
    this.first = 0; // the match at the top of the page
    this.chosen = -1;
    this.search.addEventListener("input", () => this.filter());
    this.family.addEventListener("change", () => this.filter());
    this.verdict.addEventListener("change", () => this.filter());
    this.previous.addEventListener("click", () => this.turnTo(this.first - PAGE_LENGTH));
    this.next.addEventListener("click", () => this.turnTo(this.first + PAGE_LENGTH));
    this.filter();
  }

  filter() {
    const { facets, classes } = this.model.data;
    const tests = searchTests(this.model, this.search.value);
    const wanted = classes.map((c) => [c.family, ""].includes(this.family.value) && [c.printed, ""].includes(this.verdict.value));
    this.matches = [...facets.keys()].filter((at) => wanted[facets[at][1]] && tests.every((test) => test(facets[at])));
    this.turnTo(0);
  }

  /** Lists the facets that hold all the nodes. @param {number[]} nodes */
  showHolding(nodes) {
    this.search.value = nodes.map((node) => this.model.nodes[node].name).join(" ");
    this.family.value = this.verdict.value = "";
    this.filter();
    this.search.focus();
  }

  /** Shows the page that has the match. @param {number} match */
  turnTo(match) {
    this.first = match - (match % PAGE_LENGTH);
    const shown = this.matches.slice(this.first, this.first + PAGE_LENGTH), total = this.model.data.facets.length;
    this.buttons = shown.map((facet, at) => this.entry(facet, this.first + at));
    this.list.replaceChildren(...this.buttons.map((entry) => element("li", "", entry)));
    this.list.scrollTop = 0;
    const count = (this.matches.length < total ? `${grouped(this.matches.length)} of ` : "") + counted(total, "facet");
    const range = shown.length < this.matches.length ? `; ${grouped(this.first + 1)}–${grouped(this.first + shown.length)}` : "";
    required("#count", HTMLElement).textContent = count + range;
    this.previous.disabled = this.first === 0;
    this.next.disabled = this.first + PAGE_LENGTH >= this.matches.length;
    this.mark(this.chosen);
  }

  /** @param {number} facet @param {number} match */
  entry(facet, match) {
    const [nodes, classNumber] = this.model.data.facets[facet];
    const { family, printed, rows } = this.model.data.classes[classNumber];
    const entry = button("", "", () => this.choose(facet));
    entry.append(element("span", "formula", this.model.inequality(nodes)), tag(printed),
      element("span", "muted", [family, ...rows.map((row) => `row (${row})`)].join(" · ")));
    entry.addEventListener("keydown", (event) => {
      const last = this.matches.length - 1;
      const to = { ArrowUp: match - 1, ArrowDown: match + 1, PageUp: match - 10, PageDown: match + 10, Home: 0, End: last }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      this.moveTo(Math.min(Math.max(to, 0), last));
    });
    return entry;
  }

  /** @param {number} match */
  moveTo(match) {
    if (!this.buttons[match - this.first]) this.turnTo(match);
    this.choose(this.matches[match]);
    this.buttons[match - this.first].focus();
  }

  /** Marks the chosen facet, or none for -1. Tab stops at one entry only. @param {number} facet */
  mark(facet) {
    this.chosen = facet;
    const place = this.buttons.findIndex((_, at) => this.matches[this.first + at] === facet);
    this.buttons.forEach((entry, at) => {
      entry.setAttribute("aria-pressed", String(at === place));
      entry.tabIndex = at === Math.max(place, 0) ? 0 : -1;
    });
  }
}
