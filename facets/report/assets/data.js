"use strict";
// The files of this folder are joined, in the order of their names, into one script
// that ends by calling start(). This one reads what data.go writes.

/** @typedef {{name: string, meaning: string, customer: number, product: number, level: number}} Variable */
/** @typedef {{mark?: "item" | "formula" | "holds" | "fails", text: string}} Line */
/** @typedef {{family: string, printed: string, rows: string[], dimension: number}} FacetClass */
/** @typedef {[nodes: number[], facetClass: number, sections: number[]]} Facet */
/** @typedef {{subject: string, answer: string, facet: boolean, nodes: number[], sections: number[], points: number[][]}} Exhibit */
/**
 * @typedef {object} Data
 * @property {string[]} customers
 * @property {string[]} products
 * @property {Variable[]} nodes
 * @property {string | null} adjacency
 * @property {Line[]} lines
 * @property {number[][]} sections
 * @property {FacetClass[]} classes
 * @property {Facet[]} facets
 * @property {Exhibit[]} exhibits
 */

/** The intersection graph. Sets of nodes are arrays in rising order. */
class Model {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.nodes = data.nodes;
    this.bits = atob(data.adjacency ?? "");
    this.rowBytes = Math.ceil(data.nodes.length / 8);
    this.hasEdges = data.adjacency !== null;
  }

  /** @param {number} a @param {number} b */
  adjacent(a, b) {
    return ((this.bits.charCodeAt(a * this.rowBytes + (b >> 3)) >> (b & 7)) & 1) === 1;
  }

  /** The point of Proposition 11 behind an edge, which its ends tell. @param {number} a @param {number} b */
  rule(a, b) {
    const s = this.nodes[Math.min(a, b)], t = this.nodes[Math.max(a, b)]; // An x comes before a v.
    if (s.customer < 0) return 6;
    if (t.customer < 0) return s.product === t.product ? 4 : 5;
    return s.customer === t.customer ? 1 : 3;
  }

  /** Each pair of the nodes. @param {number[]} nodes @returns {[number, number][]} */
  pairs(nodes) {
    return nodes.flatMap((a, at) => nodes.slice(at + 1).map((b) => /** @type {[number, number]} */ ([a, b])));
  }

  /** The nodes that are adjacent to all of these. @param {number[]} nodes */
  common(nodes) {
    return [...this.nodes.keys()].filter((v) => nodes.every((u) => this.adjacent(u, v)));
  }

  /**
   * Independent tight points of a clique, as many as there can be: each member alone,
   * and each other node with a member that leaves room for it.
   * @param {number[]} clique
   */
  tightPoints(clique) {
    const points = clique.map((member) => [member]);
    const placed = new Set(clique);
    for (const member of clique) {
      for (const other of this.nodes.keys()) {
        if (!placed.has(other) && !this.adjacent(member, other)) {
          placed.add(other);
          points.push([member, other]);
        }
      }
    }
    return points;
  }

  /** The inequality of the nodes, with three or more levels in a row as a run. @param {number[]} nodes */
  inequality(nodes) {
    const terms = [];
    for (let at = 0; at < nodes.length; at++) {
      const first = this.nodes[nodes[at]];
      let more = 0;
      while (first.customer < 0 && nodes[at + more + 1] === nodes[at] + more + 1 &&
        this.nodes[nodes[at + more + 1]].product === first.product) more++;
      terms.push(more < 2 ? first.name : `${first.name.slice(0, -1)}..${first.level + more}]`);
      if (more >= 2) at += more;
    }
    return terms.join(" + ") + " ≤\u00a01";
  }

  /** @param {number} node */
  named(node) {
    return `${this.nodes[node].name} (${this.nodes[node].meaning})`;
  }
}
