/** @typedef {{lines: Line[] | null, sections: number[][] | null, answers: Record<string, Omit<Answer, "sections"> & {sections: number[]}>}} Store */

/**
 * Answers from what the report has worked out beforehand. A report runs no Go, and has no room for the tight points of
 * thousands of cliques. So for a clique alone, those and the nodes that extend it are read off the table of edges here.
 */
class Prepared {
  /** @param {Explorer} explorer @param {Store} store */
  constructor(explorer, store) {
    this.explorer = explorer;
    this.store = store;
  }

  /** @param {Choice} choice @returns {Answer | null} */
  answer({ nodes = [], text, sections }) {
    if (nodes.length === 0 && !text) return null;
    const { model, list } = this.explorer;
    const same = (/** @type {{nodes: number[]}} */ other) => other.nodes.length === nodes.length && other.nodes.every((node, at) => node === nodes[at]);
    const stored = text ? this.store.answers[text] : Object.values(this.store.answers).find((answer) => answer.kind !== "invalid" && same(answer));
    if (stored && !sections) return { ...stored, sections: this.sections(stored.sections) };
    const unknown = (/** @type {string} */ verdict) => ({ subject: text ?? model.sum(nodes), verdict, kind: "open", nodes, sections: [], dimension: 0, points: [] });
    if (text || !this.explorer.lists.cliques) return unknown("This page has not worked this out; the workbench does, and so does spsp check.");
    const apart = model.drawn ? pairsOf(nodes).find(([a, b]) => !model.rule(a, b)) : undefined;
    if (!apart) return this.clique(nodes, sections ?? list.facets.find((facet) => facet.sections && same(facet))?.sections);
    const [a, b] = apart.map((node) => model.nodes[node].name);
    return unknown(`No clique: ${a} and ${b} can both be 1, so the sum can pass 1. This page has not worked out how far; the workbench does, and so does spsp check.`);
  }

  /** @param {number[]} nodes @param {number[]} [sections] those of a listed facet @returns {Answer} */
  clique(nodes, sections) {
    const { model } = this.explorer, points = nodes.map((member) => [member]), extensions = [];
    for (const other of model.drawn ? model.nodes.keys() : []) {
      if (nodes.includes(other)) continue;
      const partner = nodes.find((member) => !model.rule(member, other));
      if (partner === undefined) extensions.push(other);
      else points.push([partner, other]);
    }
    points.sort((p, q) => p.length - q.length || p[0] - q[0]);
    const verdict = extensions.length > 0 ? `It is a clique, but no facet: it can be extended by ${counted(extensions.length, "node")}, outlined in the graph.` :
      `It is a maximal clique, and a facet.${sections ? "" : " It lies past the end of the list; spsp explain tells the rest."}`;
    return {
      subject: `${model.sum(nodes)} <= 1`, verdict, kind: extensions.length > 0 ? "valid" : "facet", nodes, extends: extensions,
      sections: this.sections(sections ?? []), dimension: model.nodes.length, points: model.drawn ? points : [],
    };
  }

  /** @param {number[]} numbers @returns {Section[]} */
  sections(numbers) {
    return numbers.map((number) => {
      const [heading, ...lines] = (this.store.sections?.[number] ?? []).flatMap((line) => this.store.lines?.[line] ?? []);
      return { heading: heading.text, lines };
    });
  }
}

/** Where an answer's inequality is tight. @param {Answer} answer @param {number[]} axes */
function planeOf({ subject, nodes, coefficients }, axes) {
  const value = (text = "1") => text.split("/").map(Number).reduce((a, b) => a / b);
  return { normal: axes.map((node) => (nodes.includes(node) ? value(coefficients?.[nodes.indexOf(node)]) : 0)), bound: value(subject.split(" ").at(-1)), kind: "picked", label: "" };
}

/** @param {Update & {store: Store}} data */
function startReport(data) {
  const explorer = new Explorer((choice) => {
    const answer = prepared.answer(choice), { scene } = data;
    explorer.show(answer);
    if (scene?.axes.length === explorer.model.nodes.length) explorer.apply({ scene: { ...scene, planes: answer?.points.length ? [planeOf(answer, scene.axes)] : [] } });
  });
  const prepared = new Prepared(explorer, data.store);
  explorer.apply(data);
  explorer.show(null);
}
