package format_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/spsp/spsp/format"
)

const pricedProducts = `{"products": ["box", "a,b=c", "prices", "é"], "customers": []}`

var priceSamples = []sample{
	{"pairs", "box=40,prices=29.5", "[40 <nil> 29.5 <nil>]"},
	{"typed", " box = 40 ;\n\n'prices'=none,\r\ne\u0301=0,\n", "[40 <nil> <nil> 0]"},
	{"signs in a name", "box=1,a,b=c=2", "[1 2 <nil> <nil>]"},
	{"object", `{"prices": 3, "box": null, "é": "0.1"}`, "[<nil> <nil> 3 0.1]"},
	{"nothing on sale", `{}`, "[<nil> <nil> <nil> <nil>]"},
	{"solve's JSON", `{"status": "optimal", "prices": {"box": 40}, "purchases": {}}`, "[40 <nil> <nil> <nil>]"},
	{"by customer", "customer,product,price\nx,box,1.234\ny,,\nz,box,1.234\n", "[1.234 <nil> <nil> <nil>]"},
	{"saved in Spain", "\ufeffMy prices\nProduct;Price (€)\nbox;1.200,50 €\nprices;not offered\n", "[1200.5 <nil> <nil> <nil>]"},
	{"misspelt", "bxo=4", `error f:1:1: "bxo" is not a product; did you mean "box"?`},
	{"decimal comma", "box=29,5", "[29.5 <nil> <nil> <nil>]"},
	{"decimal commas", "box=1.200,5;prices=2,5,é=3", "[1200.5 <nil> 2.5 3]"},
	{"dollars", "box=$1,200, prices=$ 2", "[1200 <nil> 2 <nil>]"},
	{"two currencies", "box=$1,prices=2€", "error f:1:15: …one currency"},
	{"lines", "# spring: dear\nbox: 40 € # was 30\n\"é\": not offered\nprices:\n", "[40 <nil> <nil> <nil>]"},
	{"no price", "box=1,prices", `error f:1:7: "prices" is not a product with its price…`},
	{"misspelt after a space", "box=1 prcies=2", `error f:1:5: the product "box" has the price "1 prcies=2"…`},
	{"other headings", "Item;Unit price\nbox;40,5\n", "[40.5 <nil> <nil> <nil>]"},
	{"thousands", "box=1,000,prices=2", `error f:1:5: …ambiguous…`},
	{"spaces", "box=1 prices=2", "[1 <nil> 2 <nil>]"},
	{"negative", "box=-1", `error f:1:5: the product "box" has the price "-1": it is negative…`},
	{"twice", `{"box": 1, "box": null}`, `error f:1:12: …two different prices…`},
	{"twice alike", "box=40,box=40.0", "[40 <nil> <nil> <nil>]"},
	{"settled later", "box=1,234;prices=2,5", "[1.234 <nil> 2.5 <nil>]"},
	{"split by a comma", "product,price\nbox,29,5\n", `error f:2:8: "5" is past the last column…`},
	{"ambiguous", "product;price\nbox;1,234\n", `error f:2:5: …ambiguous…`},
	{"no name", "product,price\n,5\n", `error f:2:1: "" is not a product…`},
	{"open quote", "product,price\n\"box,5\n", `error f:2:1: …not closed…`},
	{"cut off", `{"box": 4`, "error f:1:10: the file ends too early…"},
	{"no header", "box;40,5\né;3\n", "[40.5 <nil> <nil> 3]"},
	{"no header, misspelt", "box\t40\nprcies\t3\n", `error f:2:1: "prcies" is not a product…`},
	{"other columns", "product,stock\nbox,40\n", "error f: this is not a price list…"},
	{"prose", "Revenue 109, optimal: it equals the bound.", "error f: this is not a price list…"},
	{"empty", "", "error f: this is not a price list…"},
}

func readPrices(file string) string {
	input, err := format.Options{}.Load(strings.NewReader(file), "f")
	if err != nil {
		return "error " + err.Error()
	}
	prices, err := input.Prices(must(format.Read(strings.NewReader(pricedProducts), "products")))
	if err != nil {
		return "error " + err.Error()
	}
	return fmt.Sprint(prices)
}

func TestPrices(t *testing.T) {
	for _, s := range priceSamples {
		checkOutcome(t, s.name, readPrices(s.file), s.want)
	}
}

func FuzzPrices(f *testing.F) {
	for _, s := range priceSamples {
		f.Add(s.file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if got := readPrices(file); !strings.HasPrefix(got, "error f") && len(strings.Fields(got)) != 4 {
			t.Errorf("got %s, which is neither four prices nor an error with its place", got)
		}
	})
}
