package format_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"example.com/spsp/spsp/format"
)

const (
	listHeader = "customer,budget,preferences\n"
	rankHeader = "customer,budget,a,b\n"

	cleanLists = listHeader + "Zoë,1234.5,café > box\nBob,12,box\n"
	cleanRanks = "customer,budget,café,box\nZoë,1234.5,1,2\nBob,12,,1\n"
	cleanJSON  = `{"customers": [` + "\n" + `{"name": "Zoë", "budget": 1234.5, "preferences": ["café", "box"]},` + "\n" +
		`{"name": "Bob", "budget": 12, "preferences": ["box"]}]}` + "\n"
	clean = "café box | Zoë 1234.5 café>box | Bob 12 box"
)

// savings are the ways in which programs save the same text.
var savings = map[string]func(string) string{
	"as it is":        func(s string) string { return s },
	"byte-order mark": func(s string) string { return "\ufeff" + s },
	"UTF-16LE":        saveAs(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String),
	"UTF-16BE":        saveAs(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String),
	"Windows-1252":    saveAs(charmap.Windows1252.NewEncoder().String),
	"CRLF":            func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":              func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"no last newline": strings.TrimSpace,
	"empty lines":     func(s string) string { return "\n" + strings.ReplaceAll(s, "\n", "\n \n") },
	"decomposed":      norm.NFD.String,
	"one decomposed":  func(s string) string { return strings.Replace(s, "é", "e\u0301", 1) },
	"Markdown fence":  func(s string) string { return "```text\n" + s + "```\n" },
}

func saveAs(encode func(string) (string, error)) func(string) string {
	return func(s string) string { return must(encode(s)) }
}

func TestSavings(t *testing.T) {
	for _, file := range []string{cleanLists, cleanRanks, cleanJSON, cleanAMPL, cleanCRPP, cleanRPPT} {
		want := outcome(file, format.Options{})
		if strings.HasPrefix(want, "error") {
			t.Fatal(want)
		}
		for name, save := range savings {
			checkOutcome(t, name, outcome(save(file), format.Options{}), want)
		}
	}
}

var ordinaryTables = []sample{
	{"lists", cleanLists, clean},
	{"ranks", cleanRanks, clean},
	{"tabs", strings.ReplaceAll(cleanRanks, ",", "\t"), clean},
	{"decimal commas", "sep=;\ncustomer;budget;preferences\nZoë;1.234,50 €;café > box\nBob;12,- €;box\n", clean},
	{"currency", listHeader + `Zoë,"$1,234.50",café>box` + "\nBob,USD 12,box", clean},
	{"spaced thousands", "customer;budget;café;box\nZoë;1\u202f234,5;1,0;2\nBob;12;0;1\n", clean},
	{"headers", " Name , BUDGET (€) ,\u00a0Preferences:\n Zoë , 1234.5 , café  >  box \nBob,12,box", clean},
	{"title", "Survey; spring, 2024\nBudget,2024\n\"Seats\" by row\n,,\n" + cleanLists, clean},
	{"title like a header", "Customers, budgets\n\n" + cleanRanks, clean},
	{"title like JSON", "[draft]\n" + cleanRanks, clean},
	{"empty rows and columns", ",,,,,\n,customer,,budget,café,box,\n,Zoë,,1234.5,1,2,\n,,,,,\n,Bob,,12,-,1,\n", clean},
	{"numbers as text", `"customer","budget","café","box"` + "\n" + `"Zoë", "1234.50" ,"1","2.0"` + "\nBob,'12,\"\",1", clean},
	{"columns in any order", "preferences,notes,budget,customer\ncafé -> box,rang,1234.5,Zoë\nbox,,12,Bob", clean},
	{"data frame", ",customer,budget,café,box\n0,Zoë,1234.5,1.0,2.0\n1,Bob,12,,1.0\n", clean},
	{"Markdown", "| customer | budget | preferences |\n|---|---|---|\n| Zoë | 1234.5 | café > box |\n| Bob | 12 | box |\n", clean},
	{"comment", cleanLists + "# to be checked\n", clean},
	{"stock", rankHeader + "x,1,2,1\nCapacity,,0,\n", "a:0 b | x 1 b>a"},
	{"no names", "budget,preferences\n1,a\n2,\n", "a | c1 1 a | c2 2 "},
	{"products row", listHeader + "x,1,a=b\nproducts,,c > a=b\n", "c a=b | x 1 a=b"},
	{"signs in names", listHeader + `'=x,1,12" pizza > "a > b" > -c` + "\n#1,2,\"d, e > f\"", `12" pizza a > b -c d, e f | =x 1 12" pizza>a > b>-c | #1 2 d, e>f`},
	{"a product called budget", "customer,budget,budget,name\nx,9,2,1\n", "budget name | x 9 name>budget"},
	{"total", cleanLists + "Total,1246.5,\n", clean},
	{"footers with marks", cleanLists + "incl. VAT*\n* Source, page 3, row 2\n", clean},
	{"short row", rankHeader + "x,1,1\n", "a b | x 1 a"},
}

func TestOrdinaryTables(t *testing.T) { checkSamples(t, format.Options{}, ordinaryTables) }

var badTables = []sample{
	{"tied ranks", rankHeader + "x,1,2,2\n", `error f:2:7: customer "x" has a tie between "a" and "b"…`},
	{"tied list", listHeader + "x,1,c > a = b\n", `error f:2:9: customer "x" has a tie between "a" and "b"…`},
	{"weak order", listHeader + "x,1,a >= b\n", `error f:2:5: customer "x" has a tie between "a" and "b"…`},
	{"commas for arrows", listHeader + "x,1,\"a, b\"\n", `error f:2:6: "a, b" is ambiguous…`},
	{"slash in one list", listHeader + "x,1,a > b\ny,1,a/b\n", `error f:3:5: "a/b" may be several…`},
	{"two spellings", listHeader + "x,1,Box\ny,1,box\n", `error f:3:5: "box" may be "Box"…`},
	{"repeated product", listHeader + "é,1,a > a\n", `error f:2:9: customer "é" lists "a" twice…`},
	{"missing name", listHeader + "x,1,a > > b\n", `error f:2:9: …a name is missing…`},
	{"unknown product", listHeader + "products,,box\nx,1,bxo\n", `error f:3:5: …did you mean "box"?`},
	{"repeated customer", listHeader + "x,1,a\nx,1,a\n", `error f:3:1: the customer "x" is repeated…`},
	{"repeated column", "customer,budget,a,a\nx,1,1,2\n", `error f:1:19: the product "a" is repeated…`},
	{"split budget", listHeader + "x,29,5,a\n", `error f:2:8: "a" is in a column that has no heading…`},
	{"split into notes", "customer,budget,preferences,notes\nx,29,5,a > b\n", `error f:1:29: …"notes" holds "a > b"…`},
	{"split into ranks", rankHeader + "y,1,1,2\nx,1,234,1,\n", `error f:3:3: …may be 1,234…`},
	{"long row", rankHeader + "x,1,1,2\ny,29,2,1,\n", "error f:3:3: …29,2…"},
	{"missing cell", rankHeader + "x,1,2\n", `error f:2:5: …a cell may be missing…`},
	{"cut off", listHeader + "x,12", `error f:2:5: …ends before its preferences…`},
	{"stock moved left", rankHeader + "x,1,1,2\ncapacity,5,1\n", `error f:3:1: …leave that cell empty…`},
	{"stock in lists", listHeader + "capacity,,2\n", `error f:2:1: …needs a column for each product…`},
	{"half a unit", rankHeader + "capacity,,1.5,\n", `error f:2:11: the capacity "1.5"…`},
	{"open quote", listHeader + "x,1,\"a\ny,2,\"b\"\n", `error f:2:5: the quote before "a" is not closed…`},
	{"sorted header", "x,1,a\n" + listHeader + "y,1,a\n", `error f:1:1: …above the header…`},
	{"not a product", "customer,budget,a,km\nx,1,1,33\ny,1,1,40\n", `error f:2:7: the column "km" holds "33"…--column 'km=ignore'…`},
	{"misspelt budget", "customer;budgte;preferences\nx;1;a\n", `error f:1:10: …--column 'budgte=budget'…`},
	{"unknown list", "customer,budget,seats\nx,1,a\n", `error f:1:17: …--column 'seats=list'…--input-layout choices…`},
	{"no header", "x,1,a\n", `error f:1:1: there is no header…`},
	{"two faults", rankHeader + "x,,1,2\ny,1,one,1\nz,1,1,\n", "error f:2:3: …no budget…\nf:3:5: …the rank \"one\"…"},
	{"control codes", listHeader + "\x1b[2J,x,a\n", `error f:2:6: customer "\x1b[2J" has the budget "x"…`},
	{"last budget missing", listHeader + "Table #1,1,a\nTable #2,,a\n", `error f:3:10: customer "Table #2" has no budget…`},
	{"repeated row", "name,budget,product,rank\nx,1,a,1\nx,1,a,1\n", `error f:3:7: customer "x" lists "a" twice…`},
	{"two counts", "name,budget,product,rank,count\nx,1,a,1,2\nx,1,b,2,3\n", `error f:3:9: the count is "3" here…`},
	{"count with a point", "name,count,budget,a\nx,1.200,1.5,1\n", `error f:2:3: the count "1.200" …may be 1.200 or 1200…`},
	{"products beside ranks", rankHeader + "products,,1,\nx,1,1,2\n", `error f:2:1: …here the header names the products…`},
	{"no customers", "Name,Budget,Preferences\n", "error f:1:1: the table has a header but no customers…"},
	{"two budgets", "name,budget,preferences,budget\nx,1,a,2\n", `error f:1:25: the column "budget" holds "2"…`},
	{"too wide", strings.Repeat("a,", 20_000), "error f:1:32769: …limit of 16384"},
}

func TestBadTables(t *testing.T) { checkSamples(t, format.Options{}, badTables) }

func TestAmounts(t *testing.T) {
	const ambiguous = "error …ambiguous…--decimal point…--decimal comma…"
	for _, c := range []struct {
		separator     string
		decimal       byte
		amount, other string
		want          string
	}{
		{",", 0, "1,234", "5", ambiguous},
		{";", 0, "1,234", "5", ambiguous},
		{";", 0, "1.234", "5", ambiguous},
		{"\t", 0, "1.234", "5", ambiguous},
		{",", 0, "1.234 €", "5", ambiguous},
		{",", 0, "1.234", "5", "1.234"},
		{",", 0, "$1,234", "5", "1234"},
		{",", '.', "1,234", "5", "1234"},
		{",", ',', "1,234", "5", "1.234"},
		{",", 0, "1,234", "5.5", "1234"},
		{";", 0, "1,234", "5,5", "1.234"},
		{";", 0, "1.234", "5,5", "1234"},
		{";", 0, "1,234", "1,000,000", "1234"},
		{";", 0, "0,125", "5", "0.125"},
		{";", 0, "1234,567", "5", "1234.567"},
		{";", 0, "CHF 1’234.50", "5", "1234.5"},
		{",", 0, "₹1,23,456", "5", "123456"},
		{",", 0, "１２.５", "5", "12.5"},
		{",", 0, ".5", "5", "0.5"},
		{",", 0, "1.5E+3", "5", "1500"},
		{",", 0, "999999999999999999.99", "5", "999999999999999999.99"},
		{";", '.', "29,5", "5", "error …--decimal says…"},
		{";", 0, "29,5", "1.5", "error f:3:…decimal mark is not that of \"29,5\" at f:2:…"},
		{",", 0, "$5", "€5", "error …one currency"},
		{",", 0, "1,2,3", "5", "error …not grouped…"},
		{",", 0, "12 50", "5", "error …not grouped…"},
		{",", 0, "10-20", "5", "error …"},
		{",", 0, "5k", "5", "error …not a number…"},
		{",", 0, "50¢", "5", "error …not a number…"},
		{",", 0, "50%", "5", "error …not a number…"},
		{",", 0, "50+", "5", "error …not a number…"},
		{",", 0, "(5)", "5", "error …negative…"},
		{",", 0, "−$5", "5", "error …negative…"},
		{",", 0, "1e19", "5", "error …limit…"},
	} {
		file := strings.ReplaceAll("customer@budget@preferences\nx@\""+c.amount+"\"@a\ny@\""+c.other+"\"@a\n", "@", c.separator)
		if !strings.HasPrefix(c.want, "error") {
			c.want = "a | x " + c.want + " a | y …"
		}
		checkOutcome(t, file, outcome(file, format.Options{Decimal: c.decimal}), c.want)
	}
}

func TestEncodings(t *testing.T) {
	polish := must(charmap.Windows1250.NewEncoder().String(listHeader + "Małgosia,1,a\n"))
	checkSamples(t, format.Options{Encoding: "windows-1250"}, []sample{{"named", polish, "a | Małgosia 1 a"}})
	checkSamples(t, format.Options{Encoding: "klingon"}, []sample{{"unknown", polish, `error …"klingon" is unknown…`}})
	checkSamples(t, format.Options{}, []sample{
		{"euro", listHeader + "x,\x805,a\n", "a | x 5 a"},
		{"damaged far on", listHeader + "é,1,a" + strings.Repeat(" ", 2000) + "\nb,1,caf\xe9\n", "error f:3:8: the bytes here are not in the encoding…"},
		{"damaged nearby", listHeader + "é,1,caf\xe9\n", "error f:2:8: the bytes here are not in the encoding…--encoding"},
		{"damaged before", listHeader + "\xe9,1,a" + strings.Repeat(" ", 2000) + "\nb,1,café\n", "error f:2:1: the bytes here are not in the encoding…"},
		{"damaged after a mark", "\ufeff" + listHeader + "x,1,caf\xe9\n", "error f:2:8: the bytes here are not in the encoding…"},
		{"unmarked UTF-16", "c\x00,\x00", "error f:1:2: the byte 0x00…--encoding…"},
		{"its own mark of damage", listHeader + "\ufffd,1,a\n", "a | \ufffd 1 a"},
		{"cut UTF-16", savings["UTF-16LE"](cleanLists) + "x", "error f:4:1: the bytes here are not in the encoding…"},
		{"binary", "\x7fELF\x00\x00\x00\x00", "error f:1:5: the byte 0x00 is not text…"},
		{"xls", "\xd0\xcf\x11\xe0\xa1\xb1", "error f: this is an old xls workbook…"},
		{"picture", "\x89PNG", "error f: this is a picture…"},
		{"PDF", "%PDF-1.7", "error f: this is a PDF document…"},
		{"xz", "\xfd7zXZ", "error f: this is a compressed file…"},
		{"prose", "hello\n", `error f:1:1: "hello" begins no format…--input-format`},
		{"graph", "c a graph\np edge 2 1\ne 1 2\n", "error f:1:1: this is a DIMACS graph…"},
	})
}
