# The corrected price theorem of docs/theorems.md, for one budget a customer.

def price_cliques(m):
    """Each head + v[i,a..b] + tail."""
    found = []
    for i in m.products:
        for b in m.levels:
            H = [m.x(k, j) for k in m.customers for j in m.wants(k) if m.level(k) >= b and m.prefers(k, i, j)]
            heads = [([m.x(k, i)], m.level(k) + 1) for k in m.customers if i in m.wants(k) and m.level(k) < b]
            for tail in m.cliques(H):
                if b == len(m.levels) or b in [x.level for x in tail]:
                    for head, a in [([], 1)] + heads:
                        found.append(head + [m.v(i, l) for l in range(a, b + 1)] + tail)
    return found

def claim_price_facets(m):
    """Each head + run + tail is a facet."""
    for terms in price_cliques(m):
        facet(terms, 1)

def claim_price_complete(m):
    """No other clique with a v is a facet."""
    given = set([tuple(sorted(terms)) for terms in price_cliques(m)])
    for clique in m.cliques():
        if clique[-1].kind == "v":
            if tuple(clique) in given:
                facet(clique, 1)
            else:
                no_facet(clique, 1)
