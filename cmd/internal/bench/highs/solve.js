// Solves an LP file with HiGHS, and prints one line of JSON.
// Usage: node solve.js MODEL.lp SECONDS
import { readFileSync } from "node:fs";
import loadHighs from "highs";

/**
 * @typedef {object} Answer
 * @property {string} status HiGHS's word, such as "Optimal" or "Time limit reached"
 * @property {number} objective
 * @property {number} seconds to read and solve the model, without starting Node or HiGHS
 */

/**
 * @param {string} model in CPLEX LP format
 * @param {number} limit in seconds
 * @returns {Promise<Answer>}
 */
async function solve(model, limit) {
  const highs = await loadHighs();
  const start = performance.now();
  // By default HiGHS calls a gap of 0.01% optimal.
  const solution = highs.solve(model, { time_limit: limit, mip_rel_gap: 0 });
  return { status: solution.Status, objective: solution.ObjectiveValue, seconds: (performance.now() - start) / 1000 };
}

const [path, limit] = process.argv.slice(2);
if (path === undefined || !(Number(limit) > 0)) {
  console.error("usage: node solve.js MODEL.lp SECONDS");
  process.exit(2);
}
console.log(JSON.stringify(await solve(readFileSync(path, "utf8"), Number(limit))));
