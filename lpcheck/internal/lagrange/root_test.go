package lagrange

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"example.com/spsp/internal/testenv"
	"example.com/spsp/lpcheck/internal/market"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp/spsptest"
)

// pricedLP returns the optimum of the priced formulation's linear relaxation, in quanta, by CBC.
func pricedLP(t *testing.T, p *pricing.Problem) float64 {
	t.Helper()
	m, err := model.Relaxation(t.Context(), p, model.Priced)
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), "priced.lp")
	if err := m.Write(t.Context(), &text, lpfile.LP); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	log, err := exec.CommandContext(t.Context(), testenv.Program(t, "cbc"), path, "initialSolve").Output()
	match := regexp.MustCompile(`Optimal objective -?(\S+)`).FindSubmatch(log)
	if err != nil || match == nil {
		t.Fatalf("%v: %s", err, log)
	}
	optimum, err := strconv.ParseFloat(string(match[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return optimum
}

// The relaxation is at least as strong as the LP, so a descent that stops above it has not converged.
func TestRootReachesTheLPsBoundOnEveryShape(t *testing.T) {
	const customers, tolerance = 32, 0.002
	for _, family := range spsptest.Suite() {
		t.Run(family.Name, func(t *testing.T) {
			family.Customers, family.Products = customers, min(family.Products, 20)
			for seed := range uint64(2) {
				p := drawn(t, family, seed)
				lp, m := pricedLP(t, p), market.New(p)
				root, err := m.Root()
				if err != nil {
					t.Fatal(err)
				}
				var relaxed relaxation
				relaxed.load(m, root, nil)
				goal := int64(lp*(1+tolerance)) + 1
				if relaxed.descend(goal, func() bool { return true }); relaxed.revenue(relaxed.bound) >= goal {
					t.Errorf("seed %d: the root's bound is %d, and the LP's %g", seed, relaxed.revenue(relaxed.bound), lp)
				}
			}
		})
	}
}

func drawn(t *testing.T, family spsptest.Family, seed uint64) *pricing.Problem {
	t.Helper()
	stock := pricing.EnvyFree
	if family.Rationed {
		stock = pricing.Rationed
	}
	p, err := pricing.New(family.Instance(t, seed), stock)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
