/** The steps that are taken for each new problem, in order: what each does, and the slots that it fills. @type {Record<string, [string, ...string[]]>} */
const STEPS = {
  cliques: ["Certifying the cliques", "cliques", "printed", "unlisted"],
  rows: ["Judging the rows", "rows", "dimension"],
  prices: ["Finding the best prices", "prices", "revenue"],
  hull: ["Finding all the facets", "hull", "total"],
  claims: ["Testing the claims", "claims"],
  ladder: ["Solving the LP relaxations", "ladder"],
};
/** The slots that the views fill. */
const VIEW_SLOTS = ["lifting", "cutting", "seeing", "caption"];
/** The milliseconds for which each cut is shown, where they are added one after another. */
const CUT_PAUSE = 450;

/** @typedef {{wasm: string, worker: string, limits: {link: number, file: number, seconds: number, rows: number}}} Setup */

/** Turns what the reader does into changes of the state, and each state into questions to the engine. */
class Workbench {
  /** @param {Setup} setup */
  constructor({ wasm, worker, limits }) {
    const engine = compileEngine(wasm), script = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
    const lane = () => new Lane(engine, script, limits.seconds, () => this.tellWork());
    /** The picture and the views have a worker of their own, so that they answer during long work. */
    this.lanes = { front: lane(), back: lane(), files: lane() };
    this.limits = limits;
    this.state = new State(limits.link, () => this.refresh());
    this.explorer = new Explorer((choice) => this.drawn && this.choose(choice));
    this.explorer.press = (node) => this.drawn && this.press(node); // Until then the nodes are those of an earlier problem.
    this.editor = new Editor(this.explorer, limits.rows, (problem, cause, cosmetic) => {
      this.edited = problem;
      this.state.change({ example: "", problem, view: "edit", ...(cosmetic ? {} : { lift: "" }) }, cause);
    });
    this.edited = ""; // the problem that the latest edit made, until the page has taken it up
    this.drawn = ""; // the problem that the picture shows
    this.foreign = false; // whether what the page shows is of another problem, and no earlier form of this one
    /** The steps that have something to say of that problem. @type {string[]} */
    this.applying = [];
    /** The nodes that have been made axes. The one that has been so longest gives way to the next. @type {number[]} */
    this.pressed = [];
    this.stock = "";
    /** The steps that are still to be taken. @type {Question[]} */
    this.steps = [];
    /** The steps' replies that have come before their picture, or null once that is drawn. @type {[string, Reply][] | null} */
    this.early = null;
    this.playing = ""; // the id of the button that is pressed again and again, to add cuts one after another
    this.pause = 0;
    this.listen();
    this.follow();
  }

  get view() {
    const view = this.state.get("view");
    return ["edit", "cut", "see"].includes(view) ? view : "pick";
  }

  listen() {
    const { state } = this;
    onClick("data-change", (changes) => state.change(changes));
    onClick("data-example", (example) => state.go(new URLSearchParams({ example, view: example.startsWith("new-") ? "edit" : this.view }).toString()));
    onClick("data-step", (way) => state.step(way === "undo" ? "undo" : "redo"));
    onClick("data-unlimited", (step) => (this.drawn && Object.hasOwn(STEPS, step) ? this.takeSteps([{ step, unlimited: true }, ...this.steps]) : this.refresh(true)));
    onClick("data-save", (name) => this.save(name));
    onClick("data-play", (id) => this.play(id));
    let removed = false; // Another row takes the place of one that is removed, so the second click of a double click is to hit nothing.
    addEventListener("click", (event) => {
      if (removed && event.detail > 1) event.stopPropagation();
      else removed = event.target instanceof Element && event.target.matches(".remove");
    }, { capture: true });
    required("#stop", HTMLElement).addEventListener("click", () => this.stop());
    required("#share", HTMLElement).addEventListener("click", () => this.share());
    const chooser = required("#file", HTMLInputElement);
    required("#open", HTMLElement).addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      this.open(chooser.files?.[0]);
      chooser.value = "";
    });
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files[0]) return;
      event.preventDefault();
      this.open(event.dataTransfer.files[0]);
    });
    addEventListener("change", ({ target }) => {
      if ((target instanceof HTMLInputElement || target instanceof HTMLSelectElement) && target.dataset.key) state.change({ [target.dataset.key]: target.value.trim() });
    });
    addEventListener("click", ({ target }) => {
      for (const menu of all(".menu[open]", HTMLDetailsElement)) if (target !== menu.firstElementChild) closeMenu(menu);
    });
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") all(".menu[open]", HTMLDetailsElement).forEach(closeMenu);
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || (event.target instanceof Element && event.target.matches("input, textarea"))) return;
      event.preventDefault();
      state.step(event.shiftKey ? "redo" : "undo");
    });
    addEventListener("pointerdown", (event) => this.drawn && this.view === "edit" && this.editor.drag(event));
    addEventListener("popstate", () => this.follow());
    addEventListener("unhandledrejection", ({ reason }) => {
      for (const lane of Object.values(this.lanes)) lane.drop();
      say("#message", "fault", [`The workbench cannot go on: ${reason?.message}. It needs a browser of 2023 or later, with WebAssembly.`]);
    });
  }

  follow() {
    const fault = this.state.follow();
    if (!fault) return;
    this.halt();
    for (const lane of Object.values(this.lanes)) lane.drop();
    this.refuse([fault]);
  }

  /** Shows why there is no problem to work on. @param {string[]} messages */
  refuse(messages) {
    this.drawn = "";
    document.body.classList.add("refused");
    say("#message", "fault", [...messages, "Choose an example, or open a file."]);
  }

  /** @param {Choice} choice */
  choose({ nodes = [], text }) {
    if (this.view === "edit" && nodes.length === 0 && !text) return this.editor.select(-1);
    const pick = text ?? this.explorer.model.sum(nodes);
    this.state.change(this.view === "cut" || !pick ? { pick } : { pick, view: "pick" });
  }

  /** @param {number} node */
  press(node) {
    const { model, scene } = this.explorer, axes = [...(scene.scene?.axes ?? [])].sort((a, b) => this.pressed.lastIndexOf(a) - this.pressed.lastIndexOf(b));
    if (this.view === "see") this.pressed.push(node);
    if (this.view === "edit") this.editor.press(node);
    else if (this.view !== "see") this.explorer.toggle(node);
    else if (!axes.includes(node) && axes.length === 3) this.state.change({ see: [...axes.slice(1), node].map((axis) => model.sum([axis])).join(" ") });
  }

  /** Brings the page up to the state. */
  async refresh(unlimited = false) {
    const { state, explorer, view } = this;
    const problem = JSON.stringify(PROBLEM_KEYS.map((key) => state.get(key)));
    clearTimeout(this.pause);
    if (state.cause !== this.play) this.playing = "";
    this.showControls();
    say("#read", "", []);
    const isNew = problem !== this.drawn, slots = VIEW_SLOTS.map((id) => required(`#${id}`, HTMLElement));
    for (const slot of slots) slot.classList.add("stale");
    if (isNew && !(await this.draw(problem, unlimited))) return;
    if (this.stock !== state.get("stock")) this.takeSteps([{ step: "prices" }, { step: "ladder" }, ...this.steps]);
    if (view === "edit") this.editor.mark();
    const reply = isNew && view === "edit" && explorer.model.hasEdges ? {} : await this.lanes.front.ask({ step: view, state: state.text, unlimited }, "Working");
    if (!reply) return;
    this.showView(reply);
    for (const slot of slots) slot.classList.remove("stale");
    if (this.playing) this.pause = setTimeout(() => this.play(this.playing), CUT_PAUSE);
  }

  /** Shows a view's answer in the place of all that any view has shown before. @param {Reply} reply */
  showView(reply) {
    const { explorer, view } = this, { scene } = reply;
    explorer.apply({ slots: { ...Object.fromEntries(VIEW_SLOTS.map((id) => [id, ""])), ...reply.slots } });
    explorer.scene.show(scene, explorer.model);
    const frame = required(explorer.model.hasEdges ? "#slice" : "#left", HTMLElement);
    if (explorer.scene.figure.parentNode !== frame) frame.prepend(explorer.scene.figure);
    this.showTrouble(reply);
    if (view === "pick" || reply.stopped) explorer.show(reply.answer ?? null);
    if (view === "edit") this.editor.mark();
    else if (view !== "pick") explorer.mark(reply.marks ?? { nodes: [] }, reply.values);
    if (reply.suggested) explorer.picked = [];
    this.showChoices();
  }

  /** Draws the state's problem, starts on all that follows from it, and reports whether it could. @param {string} problem @param {boolean} unlimited */
  async draw(problem, unlimited) {
    const classes = document.body.classList, edited = this.edited !== "" && this.edited === this.state.get("problem");
    this.drawn = this.edited = "";
    this.foreign ||= !edited;
    const dimming = setTimeout(() => classes.add("faulty"), PATIENCE); // Most are drawn sooner, and are spared the restyling.
    const early = (this.early = /** @type {[string, Reply][]} */ ([]));
    const drawing = this.lanes.front.ask({ step: "graph", state: this.state.text, unlimited }, "Drawing the problem");
    this.takeSteps(Object.keys(STEPS).map((step) => ({ step })));
    const reply = await drawing;
    clearTimeout(dimming);
    if (!reply) return false;
    const { document: sheet, faults = [], warnings = [] } = reply;
    if (this.foreign || reply.stopped) this.wipe();
    classes.remove("starting", "refused");
    classes.toggle("faulty", !reply.graph);
    say("#message", "", []);
    say("#warnings", "note", [...(sheet?.notes ?? []), ...warnings]);
    this.explorer.apply(reply);
    if (sheet) {
      this.editor.show(sheet, this.state.get("problem"), faults);
      classes.toggle("tabled", Boolean(sheet.table ?? sheet.ending));
      document.title = `${sheet.title || "Untitled"}: the spsp workbench`;
    }
    this.showChoices();
    if (!reply.graph) {
      this.steps.length = 0; // The running one meets the same fault.
      if (reply.stopped) this.lanes.back.drop();
      if (sheet || reply.stopped) this.showControls("edit");
      else this.refuse(faults.map((fault) => fault.message));
      this.showTrouble(reply);
      return false;
    }
    [this.drawn, this.applying] = [problem, reply.steps ?? []];
    required("#weights", HTMLInputElement).placeholder = `${this.explorer.model.sum(reply.graph.nodes.length > 0 ? [0] : []) || "x1"}=3/2`;
    this.early = null;
    this.dimSteps();
    for (const [step, reply] of early) this.finish(step, reply);
    return true;
  }

  /** Clears all that the page says of an earlier problem. After an edit that is left, dimmed, until the new answers come. */
  wipe() {
    const slots = ["size", "stage", "polytopes", "readings", "starts", "pictures", ...Object.values(STEPS).flatMap((step) => step.slice(1))];
    this.explorer.apply({ graph: NO_GRAPH, slots: { ...Object.fromEntries(slots.map((id) => [id, ""])), heading: "<h1>The spsp workbench</h1>" } });
    this.explorer.list.find("");
    this.showView({});
    this.explorer.show(null);
    if (this.foreign) this.editor.clear();
    this.foreign = false;
  }

  /** @param {Question[]} steps */
  async takeSteps(steps) {
    this.steps = steps;
    this.stock = this.state.get("stock");
    if (!this.early) this.dimSteps();
    for (let applying = Object.keys(STEPS); steps.length > 0; ) {
      const { step } = steps[0], reply = applying.includes(step) ? await this.lanes.back.ask({ ...steps[0], state: this.state.text }, STEPS[step][0]) : { stopped: "" };
      if (!reply) return;
      applying = reply.steps ?? applying;
      if (this.early) this.early.push([step, reply]);
      else this.finish(step, reply);
      steps.shift();
    }
  }

  dimSteps() {
    for (const { step } of this.steps) for (const slot of slotsOf(step)) slot.classList.add("stale");
  }

  /** Fills a step's slots with its answer, or with why there is none. @param {string} step @param {Reply} reply */
  finish(step, reply) {
    const slots = slotsOf(step), why = reply.stopped ?? reply.faults?.[0].message;
    for (const slot of slots) slot.classList.remove("stale");
    if (why === undefined) return this.explorer.apply(reply);
    for (const slot of slots) slot.replaceChildren();
    if (this.applying.includes(step)) {
      slots[0].append(element("p", "note", `${STEPS[step][0]}: `, why, " ", reply.stopped ? goOn(step) : ""));
    }
  }

  stop() {
    const stopped = "You stopped this.", { front, back, files } = this.lanes, wasPlaying = this.playing;
    this.halt();
    if (wasPlaying) return; // The cut that is on its way is still shown.
    if (front.doing && !this.drawn) {
      this.wipe();
      this.steps.length = 0;
      document.body.classList.remove("starting");
    }
    if (front.doing) this.showView({ stopped });
    for (const lane of [front, back, files]) lane.drop();
    for (const { step } of this.steps.splice(0)) this.finish(step, { stopped });
  }

  /** Adds no more cuts. */
  halt() {
    clearTimeout(this.pause);
    this.playing = "";
    this.tellWork();
  }

  /** Adds a cut, and goes on to the next of its kind until there is none. @param {string} id that of its button */
  play(id) {
    const changes = document.getElementById(id)?.dataset.change;
    if (!this.playing) this.state.cause = null; // The whole run is undone as one.
    if (!changes) return this.halt();
    this.playing = id;
    this.state.change(changes, this.play);
  }

  showChoices() {
    for (const select of all("select[data-key]", HTMLSelectElement)) select.value = this.state.get(select.dataset.key ?? "") || select.options[0].value;
  }

  showControls(view = this.view) {
    const { state } = this;
    document.body.dataset.view = view;
    for (const tab of all(".tabs [data-change]", HTMLElement)) tab.ariaPressed = String(tab.id === `tab-${view}`);
    for (const part of all("[data-views]", HTMLElement)) part.hidden = !part.dataset.views?.includes(view);
    for (const field of all("input[data-key]", HTMLInputElement)) field.value = state.get(field.dataset.key ?? "");
    this.showChoices();
    required("#undo", HTMLButtonElement).disabled = state.past.length === 0;
    required("#redo", HTMLButtonElement).disabled = state.future.length === 0;
  }

  /** @param {Reply} reply */
  showTrouble({ faults = [], stopped }) {
    const notes = faults.map((fault) => {
      const { message, row, cell, line, column } = fault, place = row ? `Row ${row}${cell ? `, column ${cell}` : ""}` : line && `Line ${line}${column ? `, column ${column}` : ""}`;
      return faultNote(fault, (fix) => this.editor.settle(fix), ...(place ? [button("link", place, () => this.editor.goTo(fault)), ": "] : []), message);
    });
    required("#trouble", HTMLElement).replaceChildren(...notes);
    if (stopped) required("#trouble", HTMLElement).append(element("p", "note", stopped, " ", goOn("view")));
  }

  tellWork() {
    const { front, back, files } = this.lanes, lane = [files, front, back].find(({ doing }) => doing);
    const doing = this.playing ? "Adding cuts…" : lane ? `${lane.doing}${lane.progress ? `: ${lane.progress}` : "…"}` : "";
    required("main", HTMLElement).ariaBusy = String(Boolean(doing));
    required("#work", HTMLElement).hidden = !doing;
    required("#doing", HTMLElement).textContent = doing;
  }

  /** @param {File} [file] @param {Fix[]} [options] */
  async open(file, options = []) {
    if (!file) return;
    if (file.size > this.limits.file) return say("#read", "fault", [`${file.name} has ${grouped(file.size)} bytes, past the limit of ${grouped(this.limits.file)}. Use the command spsp.`]);
    const reader = new FileReader();
    await new Promise((done) => Object.assign(reader, { onloadend: done }).readAsDataURL(file));
    if (reader.error) return say("#read", "fault", [`${file.name} cannot be read: ${reader.error.message}`]);
    const question = { step: "open", name: file.name, content: String(reader.result).split(",")[1] ?? "", options };
    const reply = await this.askForFile(question, "Reading the file", (fix) => this.open(file, [...options, fix]));
    if (!reply?.state) return;
    const values = new URLSearchParams(reply.state);
    if (!values.has("view")) values.set("view", this.view);
    this.state.go(values.toString());
    say("#read", "note", reply.warnings ?? []);
  }

  /** @param {string} name */
  async save(name) {
    const file = (await this.askForFile({ step: "save", name, state: this.state.text, chosen: this.explorer.picked }, "Writing the file"))?.file;
    if (!file) return;
    const href = URL.createObjectURL(new Blob([file.text], { type: "application/octet-stream" }));
    Object.assign(element("a", ""), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    say("#read", "note", file.note ? [file.note] : []);
  }

  /** @param {Question} question @param {string} doing @param {(fix: Fix) => void} [settle] */
  async askForFile(question, doing, settle = () => {}) {
    const reply = await this.lanes.files.ask(question, doing), faults = reply?.stopped ? [{ message: reply.stopped }] : (reply?.faults ?? []);
    if (reply) required("#read", HTMLElement).replaceChildren(...faults.map((fault) => faultNote(fault, settle, fault.message)));
    return reply;
  }

  async share() {
    const { link } = this.state;
    if (!link) return say("#read", "fault", [`A link to this would pass the limit of ${grouped(this.limits.link)} characters. Save the problem, and send the file.`]);
    try {
      await navigator.clipboard.writeText(link);
      say("#read", "note", ["The link is copied. It holds all that you see."]);
    } catch {
      say("#read", "note", ["Copy the link from the address bar. It holds all that you see."]);
    }
  }
}

/** @param {string} step */
function slotsOf(step) {
  return STEPS[step].slice(1).map((id) => required(`#${id}`, HTMLElement));
}

/** Puts messages in a place of the page, in place of those before. @param {string} selector @param {string} kind @param {string[]} messages */
function say(selector, kind, messages) {
  required(selector, HTMLElement).replaceChildren(...messages.map((message) => element("p", kind, message)));
}

/** A fault, with a button for each choice that settles it. @param {Fault} fault @param {(fix: Fix) => void} settle @param {...(Node | string)} words */
function faultNote({ fixes = [] }, settle, ...words) {
  return element("p", "fault", ...words, fixes.length > 0 ? element("span", "actions", ...fixes.map((fix) => button("fix", `Go on, since ${meaningOf(fix)}`, () => settle(fix)))) : "");
}

/** @param {string} step */
function goOn(step) {
  const made = element("button", "", "Run it, however long it takes");
  made.dataset.unlimited = step;
  return made;
}

/** @param {HTMLDetailsElement} menu */
function closeMenu(menu) {
  if (menu.contains(document.activeElement)) required("summary", HTMLElement, menu).focus();
  menu.open = false;
}

/** @param {Setup} setup */
function startWorkbench(setup) {
  new Workbench(setup);
}
