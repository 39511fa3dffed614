package format_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/spsp/spsp/format"
)

func TestRowsAboveTheHeader(t *testing.T) {
	const table, above = rankHeader + "x,1,1,2\n", "error f:1:1: …above the header…"
	checkSamples(t, format.Options{}, []sample{
		{"stock", "capacity,,1,2\n" + table, above},
		{"stock moved right", ",Stock:,5,3\n" + table, above},
		{"products", "products,,b > a\n" + listHeader + "x,1,a\n", above},
		{"no rank 1", "y,10,2,\n" + table, above},
		{"other figures", "Seats,,50,30\n" + table, above},
		{"stock twice", table + "capacity,,1,2\nstock,,1,1\n", "error f:4:1: …repeated…"},
		{"titles", "Capacity,,,\n,,Products,\n" + table, "a b | x 1 a>b"},
	})
}

func TestSummaryRows(t *testing.T) {
	const (
		table = rankHeader + "x,10,1,\ny,20,,1\nz,5,1,\n"
		three = "a b | x 10 a | y 20 b | z 5 a"
	)
	formula := func(name string) string {
		return repack(workbook(unchanged), func(xml string) string {
			return edit(xml, "</sheetData>", `<row r="7"><c r="B7" t="str"><v>`+name+`</v></c><c r="C7"><f>SUM(C4:C6)</f><v>1234.5</v></c>`+
				`<c r="D7"><f>SUM(D4:D6)</f><v>1</v></c><c r="E7"><f>SUM(E4:E6)</f><v>3</v></c></row></sheetData>`)
		})
	}
	checkSamples(t, format.Options{}, []sample{
		{"no label", table + ",35,2,1\n", "error f:5:2: …sums up…"},
		{"budget alone", table + ",35,,\n", three},
		{"German", table + "Summe,35,2,1\n", three},
		{"two words", table + "Total budget,35,,\n", three},
		{"mean", table + "Average,11.67,1.5,1\n", three},
		{"sum and mean", table + "Total,35,,\nMean,11.7,,\n", three},
		{"formula", formula(""), clean},
		{"formula with any name", formula("Yhteensä"), clean},
		{"wrong sum", table + "Total,36,,\n", three},
		{"a customer called so", table + "Total,36,1,2\n", "error f:5:1: …double quotes…"},
		{"unnamed customer", table + ",30,2,1\n", three + " | c4 30 b>a"},
		{"all unnamed", "budget,preferences\n1,a\n2,b\n3,a\n", "a b | c1 1 a | c2 2 b | c3 3 a"},
		{"a customer", table + "Dim Sum,35,1,2\n", three + " | Dim Sum 35 a>b"},
		{"quoted", table + `"""Total""",35,,`, three + " | Total 35 "},
		{"stock with a budget", "Name,Budget,a\nstock,0,1\n", "error f:2:1: …leave that cell empty…"},
		{"stock with a unit", table + "Capacity (seats),0,5,3\n", "error f:5:1: …leave that cell empty…"},
	})
}

// listsOf returns a table in which c1, c2, … have the given lists.
func listsOf(lists ...string) string {
	return "budget;preferences\n1;" + strings.Join(lists, "\n1;") + "\n"
}

func TestSignsInLists(t *testing.T) {
	var samples []sample
	for _, arrow := range []string{" => ", " --> ", "==>", " —> ", " ⇒ "} {
		samples = append(samples, sample{arrow, listsOf("a" + arrow + "b"), "a b | c1 1 a>b"})
	}
	for _, sign := range []string{" or ", " OR ", " and ", " & ", " ", " + ", " - ", "-", " » ", " then "} {
		list := "top box" + sign + "stalls"
		if sign == "-" {
			list = "box-stalls"
		}
		const want = "error f:3:3: …several products…"
		samples = append(samples,
			sample{sign, listsOf("box > top box > stalls", list), want},
			sample{sign + "declared", listHeader + "products,,box > stalls > " + list + "\nx,1," + list, "box stalls " + list + " | x 1 " + list})
	}
	for _, word := range []string{"none", "NA", "N/A", "nan", "NULL"} {
		samples = append(samples, sample{word, listsOf("a", word), "a | c1 1 a | c2 1 "})
	}
	checkSamples(t, format.Options{}, append(samples, []sample{
		{"both ways", listsOf("a <-> b"), `error f:2:3: …tie between "a" and "b"…`},
		{"braces", listsOf("a > {b, c}"), `error f:2:7: …tie between "b" and "c"…`},
		{"one part known", listsOf("a > b/c", "b"), "error f:2:7: …several products…"},
		{"numbers", listsOf("1 2 3", "2 3"), "error f:2:3: …several…\nf:3:3: …several…"},
		{"reversed", listsOf("a/b", "b/a"), "error f:2:3: …several…\nf:3:3: …several…"},
		{"full stop", listsOf("a > b.", "b"), `error f:3:3: "b" may be "b."…`},
		{"names", listsOf("fish & chips > A/B > 1st class > C- > C"), "fish & chips A/B 1st class C- C | c1 1 …"},
		{"names alone", listsOf("fish & chips", "A/B", "row 1 seat 2", "row 2 seat 1"), "fish & chips A/B row 1 seat 2 row 2 seat 1 | …"},
		{"bundle", listsOf("fish & chips > fish"), "fish & chips fish | …"},
		{"none in a list", listsOf("none", "a > none"), "a | c1 1  | c2 1 a"},
		{"none declared", listHeader + "products,,none\nx,1,none\ny,1,NA\n", "none | x 1 none | y 1 "},
	}...))
}

func TestColumnsThatAreNotProducts(t *testing.T) {
	const choices = "customer,budget,1st choice,2nd choice,3rd choice\nx,1,2,3,1\n"
	checkSamples(t, format.Options{}, []sample{
		{"choices", choices, "2 3 1 | x 1 2>3>1"},
		{"preferences", "customer,budget,Preference 1,Preference 2\nx,1,2,1\n", "2 1 | x 1 2>1"},
		{"choices with stock", choices + "capacity,,,,\n", "…| x 1 3rd choice>1st choice>2nd choice"},
		{"classes", "customer,budget,1st class,2nd class\nx,1,2,1\n", "1st class 2nd class | x 1 2nd class>1st class"},
		{"numbers", "Nr," + rankHeader + "1,x,1,1,2\n2,y,1,,1\n", "a b | x 1 a>b | y 1 b"},
		{"other heading", "Pos,customer,budget,a\n1,x,1,\n2,y,1,1\n3,z,1,1\n", "a | x 1  | y 1 a | z 1 a"},
		{"numbers last", "customer,budget,a,id\nx,1,2,1\ny,1,1,2\n", "a id | …"},
	})
}

func TestDoubtfulBudgets(t *testing.T) {
	const notes, points = "customer,preferences,budget,notes\n", "x,1.200,a\ny,950,a\n"
	formats := func(first, second string) string {
		return workbook(func(f *excelize.File) error {
			return errors.Join(f.SetCellValue("S", "C6", 12),
				f.SetCellStyle("S", "C4", "C4", must(f.NewStyle(&excelize.Style{CustomNumFmt: &first}))),
				f.SetCellStyle("S", "C6", "C6", must(f.NewStyle(&excelize.Style{CustomNumFmt: &second}))))
		})
	}
	checkSamples(t, format.Options{}, []sample{
		{"thousands in notes", notes + "x,a,1,200\n", "error f:2:5: …may be 1,200…write 1.0"},
		{"mended", notes + "x,a,1.0,200\n", "a | x 1 a"},
		{"decimals in notes", notes + "x,a,29,5\n", "error f:2:5: …29,5…"},
		{"currency in the heading", "customer,Budget (€),preferences\n" + points, "error f:2:3: …ambiguous…"},
		{"currency in another cell", listHeader + points + "z,5 €,a\n", "error f:2:3: …ambiguous…"},
		{"no currency", listHeader + points, "error f:2:3: …--decimal comma…"},
		{"dollars in the heading", "customer;Budget ($);preferences\nx;1,200;a\n", "a | x 1200 a"},
		{"against the heading", "customer,Budget (€),preferences\nx,$5,a\n", "error f:2:3: …one currency"},
		{"with the heading", "customer,Budget (CAD),preferences\nx,$5,a\n", "a | x 5 a"},
		{"two formats", formats(`[$€-407]#,##0.00`, `"$"#,##0.00`), `error f:S!C6: …its currency is $, but that of "1234.5" at f:S!C4 is €…`},
		{"one currency", formats(`[$EUR]\ 0`, `[$-407]#,##0.00\ "€";[Red]\-0`), clean},
		{"percent", formats(`0.0%`, `0`), "error f:S!C4: …percentage…"},
		{"JSON list", `[{"budget":1,"preferences":["a"]}]`, `error f:1:1: …write an object, as in {"customers": [...]}`},
	})
}

func TestNamesThatLookLikeSomethingElseComeBack(t *testing.T) {
	in := must(format.Read(strings.NewReader(`{"customers": [
		{"name": "stock", "budget": 10, "preferences": ["1st choice", "2nd choice", "Nr", "a", "b"]},
		{"name": "y", "budget": 20, "preferences": ["none"]},
		{"name": "Total", "budget": 30, "preferences": []},
		{"name": "Average", "budget": 20, "preferences": []},
		{"name": "\"Sum\"", "budget": 80, "preferences": ["a or b", "a => b", "{a, b}", "c<"]}]}`), "f"))
	for _, to := range []format.Format{"csv", "xlsx"} {
		for _, layout := range []string{"list", "ranks"} {
			if back := must(format.Read(strings.NewReader(written(t, in, to, layout)), "f")); show(back) != show(in) {
				t.Errorf("%s %s came back as %s", to, layout, show(back))
			}
		}
	}
}
