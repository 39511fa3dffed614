package spsp_test

import (
	"encoding/json"
	"math/big"
	"strings"
	"testing"

	"example.com/spsp/spsp"
)

func money(t *testing.T, text string) spsp.Money {
	t.Helper()
	m, err := spsp.ParseMoney(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func TestParseMoney(t *testing.T) {
	for text, want := range map[string]string{
		"29.50": "29.5", "1e3": "1000", "1.5E-2": "0.015", "007": "7", ".5": "0.5", "5.": "5", "-0.0": "0", "+2": "2",
		"0e999999999999": "0", "9007199254740993": "9007199254740993", "0.30000000000000004": "0.30000000000000004",
	} {
		if got := money(t, text).String(); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"": "not a number", ".": "not a number", "1,5": "not a number", "1e": "not a number", "1.2.3": "not a number", "NaN": "not a number",
		"-1": "negative", "1e18": "limit", "1e-21": "limit", "1e99999999999999999999": "limit", "1e-99999999999999999999": "limit",
	} {
		if _, err := spsp.ParseMoney(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v, want one with %q", text, err, want)
		}
	}
}

func TestMoneyIsExact(t *testing.T) {
	if sum := money(t, "0.1").Add(money(t, "0.2")); sum.Cmp(money(t, "0.3")) != 0 {
		t.Errorf("0.1 + 0.2 = %s", sum)
	}
	data, err := json.Marshal(money(t, "999999999999999999.01").Times(3))
	if err != nil || string(data) != "2999999999999999997.03" {
		t.Errorf("three times 999999999999999999.01 is written as %s, %v", data, err)
	}
}

func TestQuantum(t *testing.T) {
	for amounts, want := range map[string]string{"": "1", "0": "1", "12 29.5 50": "0.5", "300 1e3": "100", "0.75 0 0.1": "0.05"} {
		var parsed []spsp.Money
		for text := range strings.FieldsSeq(amounts) {
			parsed = append(parsed, money(t, text))
		}
		if got := spsp.Quantum(parsed).String(); got != want {
			t.Errorf("the quantum of %q is %s, want %s", amounts, got, want)
		}
	}
}

func FuzzParseMoney(f *testing.F) {
	for _, seed := range []string{"29.5", "1e3", "-0", "0.000012E+4", "1e400"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := spsp.ParseMoney(text)
		if err != nil || m.Cmp(spsp.Money{}) == 0 { // big.Rat would work out the power in 0e999999.
			return
		}
		if want, ok := new(big.Rat).SetString(text); !ok || want.Cmp(m.Rat()) != 0 {
			t.Errorf("%q is read as %s, and by big.Rat as %v", text, m, want)
		}
	})
}

func TestAmountsCompareAndAddAsFractionsDo(t *testing.T) {
	amounts := []spsp.Money{{}}
	for _, text := range strings.Fields("0.000001 0.0000011 0.5 1 29.5 30 999999.999999 1e6 999999999999 1e12 1000000000000.5 9223372036854 9999999999999 1e17 " +
		"1e-20 0.30000000000000004 4611686018.427387904 999999999999999999.99999999999999999999") {
		m, err := spsp.ParseMoney(text)
		if err != nil {
			t.Fatal(err)
		}
		amounts = append(amounts, m, m.Times(-1), m.Add(m), m.Times(1e6))
	}
	for _, a := range amounts {
		for _, b := range amounts {
			if got, want := a.Cmp(b), a.Rat().Cmp(b.Rat()); got != want {
				t.Errorf("%s against %s is %d, want %d", a, b, got, want)
			}
			want := strings.TrimSuffix(strings.TrimRight(new(big.Rat).Add(a.Rat(), b.Rat()).FloatString(20), "0"), ".")
			if got := a.Add(b).String(); got != want {
				t.Errorf("%s + %s is %s, want %s", a, b, got, want)
			}
		}
	}
}
