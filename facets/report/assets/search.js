/**
 * The tests that a facet must pass to match a search. Its terms are variables, runs,
 * names, rows such as 4.3, families and verdicts. An inequality can be pasted in.
 * @param {Model} model @param {string} query
 * @returns {((facet: Facet) => boolean)[]}
 */
function searchTests(model, query) {
  const text = query.toLowerCase().trim();
  const isName = [...model.data.customers, ...model.data.products].some((name) => name.toLowerCase() === text);
  const terms = isName ? [text] : (text.replace(/(<=|≤)\s*1?$/, "").match(/[xv]\s*\[[^\]]*\]?|[^\s+,]+/g) ?? []);
  return terms.flatMap((term) => unfoldRun(term, model.nodes.length)).map((term) => {
    const nodes = matchingNodes(model, term);
    const classes = model.data.classes.map((c) => [c.family, c.printed, ...c.rows, ...c.rows.map((row) => `(${row})`)].includes(term));
    return (facet) => classes[facet[1]] || facet[0].some((node) => nodes[node]);
  });
}

/** The variables of a run such as v[2,3..7], or else the term itself. @param {string} term @param {number} most */
function unfoldRun(term, most) {
  const run = term.match(/^(v\s*\[.*,)\s*(\d+)\s*\.\.\s*(\d+)\s*\]?$/);
  if (!run || Number(run[3]) < Number(run[2])) return [term];
  const length = Math.min(Number(run[3]) - Number(run[2]) + 1, most + 1);
  return Array.from({ length }, (_, at) => `${run[1]}${Number(run[2]) + at}]`);
}

/**
 * Whether each node matches a term. A variable may be unfinished, or have names for
 * numbers. A whole name matches only itself, so that c1 does not find c10.
 * @param {Model} model @param {string} term
 */
function matchingNodes(model, term) {
  const customers = model.data.customers.map((name) => name.toLowerCase());
  const products = model.data.products.map((name) => name.toLowerCase());
  const variable = term.match(/^([xv])\s*\[([^,\]]*),?([^\]]*)\]?$/);
  if (variable) {
    const wanted = [variable[2].trim(), variable[3].trim()];
    return model.nodes.map((node) => {
      const numbers = node.name.slice(2, -1).split(",");
      const names = node.customer < 0 ? [products[node.product], ""] : [customers[node.customer], products[node.product]];
      return node.name[0] === variable[1] && wanted.every((part, at) => ["", numbers[at], names[at]].includes(part));
    });
  }
  const whole = customers.includes(term) || products.includes(term);
  const matches = (/** @type {string} */ name) => (whole ? name === term : name.includes(term));
  return model.nodes.map((node) => matches(products[node.product]) || (node.customer >= 0 && matches(customers[node.customer])));
}
