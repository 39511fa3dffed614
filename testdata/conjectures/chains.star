# The chain inequalities of docs/theorems.md, for one budget a customer. The claims state those
# that lie along holes of 5 or 7 variables; raise the 7 for longer ones.

def run(m, i, first, last):
    return [m.v(i, l) for l in range(first, last + 1)]

def H(m, i, b):
    return [m.x(k, j) for k in m.customers if m.level(k) >= b for j in m.wants(k) if m.prefers(k, i, j)]

def caps(m):
    """Each cap, with the set of the variables that it rules out."""
    found = []
    for i in m.products:
        for b in m.levels:
            dearer = set(H(m, i, b) + run(m, i, b + 1, len(m.levels)))
            found.append((run(m, i, 1, b), dearer))
            for k in m.customers:
                if i in m.wants(k) and m.level(k) < b:
                    found.append(([m.x(k, i)] + run(m, i, m.level(k) + 1, b), dearer))
                elif i in m.wants(k) and m.level(k) == b:
                    better = [u for u in m.variables if u.level <= b and m.prefers(k, u.product, i)]
                    found.append(([m.x(k, i)], dearer | set(better)))
    return found

def chains(m, holes):
    """The chains along some odd holes, as a dict from their sorted terms to the hole.

    The hole's variables are in a cap and in a T by turns, and the last two are in Q.
    """
    every = caps(m) if holes else []
    found = {}
    for hole in holes:
        for ring in [hole[at:] + hole[:at] for at in range(len(hole))]:
            rows = [[]]
            for at in range(0, len(ring) - 1, 2):
                around = [ring[at - 1], ring[at + 1]]
                rows = [row + [(cap, out)] for cap, out in every if ring[at] in cap and out.issuperset(around) for row in rows]
            for row in rows:
                outs = [out for _, out in row]
                parts = [(a & b, [u]) for a, b, u in zip(outs, outs[1:], ring[1::2])]
                parts.append((set([u for out in outs for u in out]), ring[-2:]))
                sums = [[u for cap, _ in row for u in cap]]
                for among, given in parts:
                    sums = [terms + clique for clique in through(m, among, given) for terms in sums]
                found.update([(tuple(sorted(terms)), hole) for terms in sums])
    return found

def through(m, among, given):
    """The maximal cliques among some variables that hold the given ones."""
    for w in given:
        among = [u for u in among if m.adjacent(u, w)]
    return [given + clique for clique in m.cliques(among)]

def counted(variables):
    terms = {}
    for u in variables:
        terms[u] = terms.get(u, 0) + 1
    return terms

def tight_sets(m, terms, among, rhs):
    """The stable sets among some of the terms whose coefficients sum to rhs."""
    if rhs <= 0:
        return [[]] if rhs == 0 else []
    return [
        [u] + rest
        for at, u in enumerate(among)
        for rest in tight_sets(m, terms, [w for w in among[at + 1:] if not m.adjacent(u, w)], rhs - terms[u])
    ]

def leaves_room(m, terms, tight):
    """Condition 1: each variable outside the sum fits all of some tight set."""
    crowded = [u for u in m.variables if u not in terms]
    for members in tight:
        crowded = [u for u in crowded if any([m.adjacent(u, w) for w in members])]
    return not crowded

def grows_from(hole, terms, tight):
    """Condition 2: the terms can follow the hole, each in a tight set with earlier ones."""
    reached = set(hole)
    for _ in terms:
        for members in tight:
            new = [u for u in members if u not in reached]
            if len(new) == 1:
                reached.add(new[0])
        if len(reached) == len(terms):
            return True
    return False

def on_odd_cycles(terms, tight):
    """Condition 3: fitting pairs join each term of coefficient 1 to an odd cycle."""
    pairs = [pair for members in tight if len(members) == 2 for pair in [members, members[::-1]]]
    left = set([u for u in terms if terms[u] == 1])
    while left:
        even, odd = set([left.pop()]), set()
        for _ in terms:
            odd = odd.union([b for a, b in pairs if a in even])
            even = even.union([b for a, b in pairs if a in odd])
        if not even & odd:
            return False
        left = left - even
    return True

def claim_chains(m):
    """A chain is valid, and under condition 2 a facet exactly under condition 1."""
    for variables, hole in chains(m, m.holes(7)).items():
        terms, r = counted(variables), len(hole) // 2
        tight = tight_sets(m, terms, list(terms), r)
        valid(terms, r)
        if grows_from(hole, terms, tight):
            (facet if leaves_room(m, terms, tight) else no_facet)(terms, r)

def claim_two_caps(m):
    """A chain of two caps is a facet exactly under conditions 1 and 3."""
    for variables in chains(m, m.holes(5)):
        terms = counted(variables)
        tight = tight_sets(m, terms, list(terms), 2)
        (facet if leaves_room(m, terms, tight) and on_odd_cycles(terms, tight) else no_facet)(terms, 2)

def claim_complete(m):
    """With up to 4 customers and 3 products, the cliques and the chains describe P."""
    if len(m.customers) <= 4 and len(m.products) <= 3:
        others = [(counted(variables), len(hole) // 2) for variables, hole in chains(m, m.holes(7)).items()]
        describes([(clique, 1) for clique in m.cliques()] + others)

def claim_row_4_4(m):
    """Two runs, T and a row (4.4) are a facet exactly under conditions (a) and (b)."""
    top = len(m.levels)
    for g in [k for k in m.customers if m.level(k) < top]:
        for i, j in [(i, j) for i in m.wants(g) for j in m.wants(g) if m.prefers(g, i, j) and not H(m, j, top)]:
            x = m.x(g, j)
            for b in range(1, m.level(g)):
                for T in m.cliques([u for u in H(m, i, b) if m.prefers(u.customer, j, u.product)]):
                    meets_a = any([t.level == b and not m.adjacent(t, x) for t in T])
                    meets_b = all([any([not m.adjacent(u, w) for w in T + [x]]) for u in H(m, i, b)])
                    terms = run(m, i, 1, b) + run(m, j, 1, b) + T + [x] + run(m, j, m.level(g) + 1, top)
                    (facet if meets_a and meets_b else no_facet)(terms, 2)
