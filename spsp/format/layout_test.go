//nolint:misspell // The tables are in four languages.
package format_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
)

// What most tables of this file hold, with names and without.
const (
	boats        = "Kayak Canoe Raft | Ann 40 Kayak>Canoe>Raft | Bo 15 Canoe>Raft | Cy 25 Raft>Kayak"
	unnamedBoats = "Kayak Canoe Raft | c1 40 Kayak>Canoe>Raft | c2 15 Canoe>Raft | c3 25 Raft>Kayak"
	boatLists    = "Ann,40,Kayak > Canoe > Raft\nBo,15,Canoe > Raft\nCy,25,Raft > Kayak\n"
	boatRanks    = "Ann,40,1,2,3\nBo,15,,1,2\nCy,25,2,,1\n"
	boatChoices  = "Ann,40,Kayak,Canoe,Raft\nBo,15,Canoe,Raft,\nCy,25,Raft,Kayak,\n"
	boatLines    = "Ann,40,Kayak,1\nAnn,40,Canoe,2\nAnn,40,Raft,3\nBo,15,Canoe,1\nBo,15,Raft,2\nCy,25,Kayak,2\nCy,25,Raft,1\n"
)

func semicolons(table string) string { return strings.ReplaceAll(table, ",", ";") }

// before puts the given cells before the rows, where "@" is the row's number.
func before(cells, rows string) string {
	lines := strings.SplitAfter(rows, "\n")
	for at := range len(lines) - 1 {
		lines[at] = strings.ReplaceAll(cells, "@", string(rune('1'+at))) + lines[at]
	}
	return strings.Join(lines, "")
}

var typedLayouts = []sample{
	{"Spanish list", semicolons("Cliente,Presupuesto (€),Preferencias\n" + boatLists), boats},
	{"Spanish ranks", semicolons("Nombre,Precio máximo,Kayak,Canoe,Raft\n" + boatRanks), boats},
	{"Spanish choices", semicolons("Nombre,Presupuesto,Primera opción,Segunda opción,Tercera opción\n" + boatChoices), boats},
	{"German list", semicolons("Kunde,Zahlungsbereitschaft,Präferenzen\n" + boatLists), boats},
	{"German choices", semicolons("Kunde,Budget in EUR,1. Wahl,2. Wahl,3. Wahl\n" + boatChoices), boats},
	{"German compounds", semicolons("Name,Höchstpreis,Erstwahl,Zweitwahl,Drittwahl\n" + boatChoices), boats},
	{"German long", semicolons("Kunde,Budget,Produkt,Rang\n" + boatLines), boats},
	{"French list", semicolons("Nom,Prix de réserve,Préférences\n" + boatLists), boats},
	{"French choices", semicolons("Client,Budget,1er choix,2e choix,3ème choix\n" + boatChoices), boats},
	{"French count", semicolons("Nom,Nombre,Budget,Classement\nAnn,7,40,Kayak\nBo,2,15,Raft\n"), "Kayak Raft | Ann×7 40 Kayak | Bo×2 15 Raft"},
	{"questions", "What is your name?,What is the most you would pay?,Put the boats in order\n" + boatLists, boats},
	{"any heading", "Who,Max budget,Boats\n" + boatLists, "Kayak Canoe Raft | c1 40 …"},
	{"names under any heading", "Party,WTP,Kayak,Canoe,Raft\n" + boatRanks, boats},
	{"no names", "Budget,Kayak,Canoe,Raft\n40,1,2,3\n15,,1,2\n25,2,,1\n", unnamedBoats},
	{"no names, one product always last", "Budget,Kayak,Raft\n40,1,2\n15,1,2\n", "Kayak Raft | c1 40 Kayak>Raft | c2 15 Kayak>Raft"},
	{"ordinal ranks", "Name,Budget,Kayak,Canoe,Raft\nAnn,40,1st,2nd choice,Third\nBo,15,Not interested,#1,2.\nCy,25,2º,n/a,1 (best)\n", boats},
	{"other columns", "Nr,Name,Town,Age,Budget,Kayak,Canoe,Raft,Comments\n1,Ann,Leeds,35,40,1,2,3,\n2,Bo,York,41,15,,1,2,late\n3,Cy,Hull,29,25,2,,1,\n", boats},
	{"choices out of order", "Name,Budget,Third choice,First choice,Second choice\nAnn,40,Raft,Kayak,Canoe\nBo,15,none,Canoe,Raft\nCy,25,-,Raft,Kayak\n", boats},
	{"best to worst", "Name,Budget,Best,Second best,Worst\n" + boatChoices, boats},
	{"options", "Name,Budget,Option 1,Option 2,Option 3\n" + boatChoices, boats},
	{"run-on list", "Name,Budget,Preference,Preference 2,Preference 3\n" + boatChoices, boats},
	{"any counted heading", "Name,Budget,Boat A,Boat B,Boat C\n" + boatChoices, boats},
	{"one heading thrice", "Name,Budget,Preference,Preference,Preference\n" + boatChoices, boats},
	{"a choice between two", "Name,Budget,Favourite,Runner-up,Third\n" + boatChoices, boats},
	{"favourites", "Timestamp,Name,Budget,Your favourite boat,Your second favourite boat,Your third favourite boat\n" + before("5/@/26,", boatChoices), boats},
	{"long with ids", "name,budget,product_id,product_name,rank\nAnn,40,7,Kayak,2\nAnn,40,8,Raft,1\n", "Kayak Raft | Ann 40 Raft>Kayak"},
	{"transposed with decimal commas", "Kunde;Ann;Bo\nBudget;40,50 €;15,00 €\nKayak;1;1\n", "Kayak | Ann 40.5 Kayak | Bo 15 Kayak"},
	{"count with a mark", "name,budget,preferences,n\nAnn,40.5,Kayak,\"1,200\"\n", "Kayak | Ann×1200 40.5 Kayak"},
	{"first and last names", "First,Last,Budget,Choice 1\nAnn,Lee,40,Kayak\nBo,Day,15,Raft\n", "Kayak Raft | Ann 40 Kayak | Bo 15 Raft"},
	{"camel case", "CustomerName,MaxPrice,Prefs\n" + boatLists, boats},
	{"turned down", "Nom,Budget,Kayak,Canoe,Raft\nAnn,40,1er,2e,3e\nBo,15,Pas intéressé,1re,2ème\nCy,25,2. Wahl,kein Interesse,Primera\n", boats},
	{"a product that nobody wants", "Name,Budget,Rock,Country,Jazz,Notes\nAnn,40,1,,2,\n", "Rock Country Jazz | Ann 40 Rock>Jazz"},
	{"a row of units", "Name,Budget,Kayak,Canoe,Raft\n,(EUR),(rank),(rank),(rank)\n" + boatRanks, boats},
	{"choices before the budget", "Opción 2,Opción 1,Budget,Name\nRaft,Kayak,40,Ann\n", "Kayak Raft | Ann 40 Kayak>Raft"},
	{"numbered choices", "Name,Budget,1st,2nd,3rd\nAnn,40,7,9,4\nBo,15,9,,\n", "7 9 4 | Ann 40 7>9>4 | Bo 15 9"},
	{"places in brackets", "Name,Budget,Boats [Rank 1],Boats [Rank 2]\nAnn,40,2,1\n", "2 1 | Ann 40 2>1"},
	{"long", "customer,budget,product,rank\n" + boatLines, boats},
	{"long by product", "item,id,rank,budget\nKayak,7,1,40\nKayak,9,2,25\nRaft,9,1,25\nRaft,7,NA,40\n", "Kayak Raft | 7 40 Kayak | 9 25 Raft>Kayak"},
	{"long with any heading", "Name,Budget,Boat,Position\n" + boatLines, boats},
	{"long with gaps", "Name,Budget,Product,Rank\nAnn,40,Kayak,2\n,,Raft,1\nBo,15,Raft,1\n,,Kayak,2\n", "Kayak Raft | Ann 40 Raft>Kayak | Bo 15 Raft>Kayak"},
	{"long with numbers", "customer,budget,product,rank\n1,40,1,2\n1,40,2,1\n2,15,1,1\n", "1 2 | 1 40 2>1 | 2 15 1"},
	{"long with scores", "name,budget,product,score,count\nAnn,40,Kayak,2.5,3\nAnn,40,Raft,9,3\n", "Kayak Raft | Ann×3 40 Raft>Kayak"},
	{"long with budgets", "name,budget,product,rank\nAnn,40,Kayak,2\nAnn,30,Raft,1\n", "Kayak Raft | Ann Raft=30>Kayak=40"},
	{"long with no ranks", "name,budget,product\nAnn,40,Kayak\nAnn,40,Raft\n", "error f:3:5: …--input-layout long…"},
	{"transposed", ",Ann,Bo,Cy\nKayak,1,,2\nCanoe,2,1,\nRaft,3,2,1\nBudget,40,15,25\n", boats},
	{"transposed with a title", "Boat hire\n\nBoat,Ann,Bo,Cy\nMax. price,40,15,25\nKayak,1,,2\nCanoe,2,1,\nRaft,3,2,1\n\nSource: us\n", boats},
	{"transposed lists", "customer,Ann,Bo\nbudget,40,15\ncount,3,1\npreferences,Kayak > Raft,Raft\n", "Kayak Raft | Ann×3 40 Kayak>Raft | Bo 15 Raft"},
	{"transposed with stock", "product,Ann,Bo,capacity\nbudget,40,15,\nKayak,1,,2\nRaft,2,1,\n", "Kayak:2 Raft | Ann 40 Kayak>Raft | Bo 15 Raft"},
	{"count", "customer,budget,Kayak,Canoe,Count\nAnn,40,1,2,12\nBo,15,,1,1\nCy,25,1,,1\ncapacity,,3,,\n", "Kayak:3 Canoe | Ann×12 40 Kayak>Canoe | Bo 15 Canoe | Cy 25 Kayak"},
	{"count that fits as ranks", "customer,budget,Kayak,Raft,count\nAnn,40,1,2,3\nBo,9,1,,2\n", "Kayak Raft count | Ann 40 Kayak>Raft>count | Bo 9 Kayak>count"},
	{"two rows of headings", "Name,Budget,Boats,,\n,,Kayak,Canoe,Raft\n" + boatRanks, boats},
	{"footers", "Name,Budget,Kayak,Canoe,Raft\n" + boatRanks + "Source: harbour office, May 2026\n,,,,\n* prices include VAT,,,,\nn = 3\n", boats},
	{"a second choice in other words", "Name,Budget,First choice,Alternative\nAnn,40,Kayak,Raft\n", "Kayak Raft | Ann 40 Kayak>Raft"},
	{"commas, in several orders", listHeader + "Ann,40,\"Kayak, Raft\"\nBo,9,\"Raft, Kayak\"\n", "Kayak Raft | Ann 40 Kayak>Raft | Bo 9 Raft>Kayak"},
	{"short footer", listHeader + boatLists + "\nDraft\n", boats},
}

const (
	qualtricsCodes     = "StartDate,Status,Progress,Duration (in seconds),Finished,ResponseId,RecipientLastName,Q1,Q2,Q3_1,Q3_2,Q3_3\n"
	qualtricsQuestions = "Start Date,Response Type,Progress,Duration (in seconds),Finished,Response ID,Recipient Last Name,Your name,How much would you spend?," +
		"Drag the boats. - Kayak,Drag the boats. - Canoe,Drag the boats. - Raft\n"
	qualtricsImports = `"{""ImportId"":""startDate"",""timeZone"":""Z""}","{""ImportId"":""status""}",,,,,,,"{""ImportId"":""QID2_TEXT""}",,,` + "\n"
	monkeyStart      = "Respondent ID,Collector ID,Start Date,End Date,IP Address,Email Address,First Name,"
)

var (
	qualtricsRows = before("2026-05-0@ 09:00:00,0,100,3@,1,R_@x,,", boatRanks)
	monkeyRows    = before("1140@,42,05/0@/2026 09:00:00 AM,05/0@/2026 09:03:00 AM,,,,", boatRanks)
)

var exportedLayouts = []sample{
	{"Google Forms", "Timestamp,Username,Name,What is your budget?,Which boat? [Kayak],Which boat? [Canoe],Which boat? [Raft]\n" + before("2026/05/0@ 9:00:00 AM GMT+2,@.x,", boatRanks), boats},
	{"Google Forms, no names", "Timestamp,Your budget,Rank them [Kayak],Rank them [Canoe],Rank them [Raft],How old are you?,Which days do you prefer?\n" +
		"5/1/2026 9:00:00,40,1st choice,2nd choice,3rd choice,4,Sat;Sun\n5/1/2026 9:01:00,15,,1st choice,2nd choice,30,Sat\n5/1/2026 9:02:00,25,2nd choice,,1st choice,51,\n", unnamedBoats},
	{"Google Forms, places as rows", "Timestamp,Name,Budget,Boats [First choice],Boats [Second choice],Boats [Third choice]\n" + before("5/@/2026 9:00:00,", boatChoices), boats},
	{"Google Forms in Spanish", "Marca temporal,¿Cómo te llamas?,¿Cuánto pagarías?,Ordena [Kayak],Ordena [Canoe],Ordena [Raft]\n" + before("@/5/2026 9:00:00,", boatRanks), boats},
	{"Google Forms in German", "Zeitstempel,Wie ist Ihr Name?,Wie hoch ist Ihr Budget?,Boote [Kayak],Boote [Canoe],Boote [Raft]\n" + before("0@.05.2026 09:00:00,", boatRanks), boats},
	{"Google Forms in French", "Horodateur,Votre nom,Combien paieriez-vous ?, [Kayak], [Canoe], [Raft]\n" + before("0@/05/2026 09:00:00,", boatRanks), boats},
	{"Google Forms, a second grid", "Timestamp,Name,Budget,Rank [a],Rank [b],How was it? [Staff],How was it? [Food]\n5/1/2026,Ann,40,2,1,1,1\n", "a b | Ann 40 b>a"},
	{"Google Forms, one name twice", "Timestamp,Name,Budget,Rank [a],Rank [b]\n5/1/2026,Ann,40,2,1\n5/2/2026,Ann,9,1,2\n", "a b | c1 40 b>a | c2 9 a>b"},
	{"Microsoft Forms", "ID,Start time,Completion time,Email,Name,Last modified time,Your name,Budget,Order the boats,How likely are you to come?\n" +
		before("@,5/@/26 9:00:00,5/@/26 9:03:00,anonymous,,,", "Ann,40,Kayak;Canoe;Raft;,3\nBo,15,Canoe;Raft;,1\nCy,25,Raft;Kayak;,2\n"), boats},
	{"Microsoft Forms, anonymous", "Id,Start time,Email,Name,What would you pay?,Days,Rank the boats\n" +
		before("@,5/@/26 9:00,anonymous,anonymous,", "40,Sat;Sun;,Kayak;Canoe;Raft\n15,Sat;,Canoe;Raft\n25,Sun;,Raft;Kayak\n"), unnamedBoats},
	{"Microsoft Forms in German Excel", "ID;Startzeit;E-Mail;Name;Budget;Reihenfolge\n1;01.05.26 09:00;anonym;Ann;40,5;\"Kayak;Raft;\"\n", "Kayak Raft | Ann 40.5 Kayak>Raft"},
	{"Qualtrics", qualtricsCodes + qualtricsQuestions + qualtricsImports + qualtricsRows, boats},
	{"Qualtrics workbook", qualtricsCodes + qualtricsQuestions + qualtricsRows, boats},
	{"Qualtrics with own codes", strings.Replace(qualtricsCodes, "Q1,Q2", "name,budget", 1) + strings.Replace(qualtricsQuestions, "would you spend", "", 1) + qualtricsImports + qualtricsRows, boats},
	{"Qualtrics, unfinished", qualtricsCodes + qualtricsQuestions + qualtricsImports + qualtricsRows + "2026-05-09 09:00:00,0,20,9,0,R_9x,,Di,,,,\n", boats},
	{"SurveyMonkey", monkeyStart + "Your name,What is your budget?,Rank the boats,,\n,,,,,,,Open-Ended Response,Open-Ended Response,Kayak,Canoe,Raft\n" + monkeyRows, boats},
	{"SurveyMonkey, several boxes", monkeyStart + "About you,,Boats,,\n,,,,,,,Name,Budget,Kayak,Canoe,Raft\n" + monkeyRows, boats},
	{"Microsoft Forms, ticked boxes", "ID,Start time,Budget,Boats,Which days do you prefer?\n1,5/1/26,40,Kayak;Raft;,Sat;Sun;\n2,5/1/26,15,Raft;Kayak;,Sat;\n", "Kayak Raft | c1 40 Kayak>Raft | c2 15 Raft>Kayak"},
	{"other questions", "Timestamp,Name,What is your budget?,Kayak,Canoe,Raft,How much does price matter?,How was it?\n5/1/26,Ann,40,1,2,3,5,1\n5/2/26,Bo,15,,1,2,1,1\n", "Kayak Canoe Raft | Ann 40 Kayak>Canoe>Raft | Bo 15 Canoe>Raft"},
	{"dashes in an item", "Timestamp,Budget,Rank - Kayak - solo,Rank - Kayak - duo,Rank - Raft\n5/1/26,40,2,3,1\n", "Kayak - solo Kayak - duo Raft | c1 40 Raft>Kayak - solo>Kayak - duo"},
	{"LimeSurvey", "Response ID,Date submitted,Last page,Name,Budget,Boats[Rank 1],Boats[Rank 2],Boats[Rank 3]\n" + before("@,2026-05-01,1,", boatChoices), boats},
	{"R write.table with spaces", `"budget" "Kayak" "Big raft"` + "\n" + `"1" 40 2 1` + "\n" + `"2" 15 NA 1` + "\n", "Kayak Big raft | c1 40 Big raft>Kayak | c2 15 Big raft"},
	{"Typeform", "#,Budget,Rank the boats,Submit Date (UTC)\nk1,40,\"Kayak,Raft\",2026-05-01\n", "Kayak Raft | k1 40 Kayak>Raft"},
	{"R write.csv", `"","name","budget","Kayak","Canoe","Raft"` + "\n" + before(`"@",`, strings.ReplaceAll(boatRanks, ",,", ",NA,")), boats},
	{"R row names", `"","budget","Kayak","Canoe","Raft"` + "\n" + strings.ReplaceAll(boatRanks, ",,", ",NA,"), boats},
	{"R write.table", "name,budget,Kayak,Canoe,Raft\n" + before(`"@",`, boatRanks), boats},
	{"R write.table with row names", "budget,Kayak,Canoe,Raft\n" + boatRanks, boats},
	{"R, saved twice", ",X,name,budget,Kayak,Canoe,Raft\n" + before("@,@,", boatRanks), boats},
	{"dplyr count", "budget,preferences,n\n40,Kayak,12\n15,Raft,3\n", "Kayak Raft | c1×12 40 Kayak | c2×3 15 Raft"},
	{"pandas", ",Unnamed: 0,customer_name,max_price,Kayak,Canoe,Raft\n0,0,Ann,40.0,1.0,2.0,3\n1,1,Bo,15.0,NaN,1.0,2\n2,2,Cy,25.0,2.0,,1\n", boats},
	{"pandas lists", ",name,budget,preferences\n0,Ann,40,\"['Kayak', 'Raft']\"\n1,Bo,15,['Raft']\n", "Kayak Raft | Ann 40 Kayak>Raft | Bo 15 Raft"},
}

func TestLayouts(t *testing.T) {
	checkSamples(t, format.Options{}, typedLayouts)
	checkSamples(t, format.Options{}, exportedLayouts)
}

func ExampleOptions() {
	const survey = "Who,Limit,Kayak,Canoe,Group\nlocals,10,1,2,30\ntourists,25,1,,20\n"
	options := format.Options{
		Columns: map[string]string{"Limit": "budget", "Group": "count"},
		Note:    func(message string) { fmt.Println(message) },
	}
	input, err := options.Load(strings.NewReader(survey), "boats.csv")
	if err == nil {
		_, err = input.Instance()
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output: boats.csv: note: layout ranks; 2 customers, standing for 50 by "Group"; budgets from "Limit"; 2 products: "Kayak" and "Canoe"
}

func TestNote(t *testing.T) {
	for file, want := range map[string]string{
		listHeader + boatLists:                               `layout list; 3 customers; 3 products: "Kayak", "Canoe" and "Raft"`,
		",Ann\nWTP,4\nN,9\n\x1b,1\n":                         `layout ranks, transposed; 1 customer, standing for 9 by "N"; budgets from "WTP"; 1 product: "\x1b"`,
		"name,budget,choice 1,email\nx,1,a,x@\nSource: us\n": `layout choices; 1 customer; 1 product: "a"; left out: "email", and 1 row with no customer`,
	} {
		var notes []string
		outcome(file, format.Options{Note: func(note string) { notes = append(notes, note) }})
		checkOutcome(t, file, strings.Join(notes, "\n"), "f: note: "+want)
	}
}

// Each refusal names flags, and those settle it.
func TestOverruling(t *testing.T) {
	for _, c := range []struct {
		file, before string
		layout       string
		column       string
		after        string
	}{
		{"Name,Limit,Kayak,Canoe,Raft\n" + boatRanks, "error …--column 'Limit=budget'…", "", "limit=budget", boats},
		{"Wer,Geld,Kayak,Canoe,Raft\n" + boatRanks, "error …--column 'HEADING=budget'…", "", "#2=budget", boats},
		{",Ann,Bo\nLimit,40,15\nKayak,1,1\n", "error …--input-layout transposed…", "transposed", "Limit=budget", "Kayak | Ann 40 Kayak | Bo 15 Kayak"},
		{"Name,Low budget,Top budget,Kayak\nAnn,9,40,1\n", "error …--column 'Low budget=budget'…", "", "Low budget=ignore", "Kayak | Ann 40 Kayak"},
		{"Name,Budget,Hope,Then,Else\n" + boatChoices, "error …--input-layout choices…", "choices", "", boats},
		{listHeader + boatChoices, "error …--input-layout choices…\n…\n…", "choices", "", boats},
		{listHeader + "Ann,40,\"Kayak, Raft\"\n", "error …--column 'preferences=list'…", "", "preferences=list", "Kayak Raft | Ann 40 Kayak>Raft"},
		{"Name,Budget,1st,2nd,3rd\nAnn,40,2,3,1\n", "error …--input-layout choices…", "choices", "", "2 3 1 | Ann 40 2>3>1"},
		{"Name,Budget,1st,2nd\nAnn,40,2,1\n", "error …--input-layout ranks…", "ranks", "", "1st 2nd | Ann 40 2nd>1st"},
		{"Name,Budget,a,b\nAnn,40,70,85.5\nBo,9,20,0\n", "error …--input-layout scores…", "scores", "", "a b | Ann 40 b>a | Bo 9 a"},
		{"name,budget,a,count\nAnn,40,1,2\n", "error …'count=product'…", "", "count=product", "a count | Ann 40 a>count"},
		{"customer,budget,a,count\nAnn,40,1,2\n", "a count | Ann 40 a>count", "", "count=count", "a | Ann×2 40 a"},
		{"customer,budget,a,crew\nAnn,40,1,1\n", "error …tie…", "", "crew=count", "a | Ann 40 a"},
		{"Name,Budget,Rank [a],Rank [b],Order [c],Order [d]\nAnn,40,1,2,2,1\n", "error …--column 'Rank=rank'…", "", "Order=rank", "c d | Ann 40 d>c"},
		{"Name,Budget,Boat,Vote\n" + boatLines, "error …'Vote=rank'…", "", "Vote=rank", boats},
		{"Name,Budget,preferences\nAnn,1,a\nAnn,2,a\n", "error …repeated…--column 'Name=ignore'…", "", "Name=ignore", "a | c1 1 a | c2 2 a"},
		{qualtricsCodes + strings.Replace(qualtricsQuestions, "would you spend", "", 1) + qualtricsImports + qualtricsRows, "error …--column…", "", "Q2=budget", boats},
		{"Name,Budget,preferences,else\nAnn,40,a,b\nBo,9,b,\n", "error …--column 'else=choice'…", "", "else=choice", "a b | Ann 40 a>b | Bo 9 b"},
		{"Name,Budget,a,People\nAnn,40,1,12\n", "error …--column 'People=count'…", "", "People=count", "a | Ann×12 40 a"},
		{cleanLists, clean, "", "prefs=list", `error f:1:1: --column names "prefs"…did you mean "preferences"?`},
		{cleanLists, clean, "", "budget=money", `error …the role "money"; the roles are…`},
		{cleanLists, clean, "", "budget=ignore", "error …--column 'HEADING=budget'…"},
		{cleanRanks, clean, "list", "box=rank", "error …\n…the layout list has no column with the role…"},
		{cleanLists, clean, "wide", "", `error there is no layout "wide"`},
		{cleanRanks, clean, "long", "", "error …--column 'HEADING=product'"},
		{cleanJSON, clean, "list", "", "f: warning: this is no table…\n" + clean},
	} {
		checkOutcome(t, c.file, outcome(c.file, format.Options{}), c.before)
		o := format.Options{Layout: c.layout}
		if heading, role, ok := strings.Cut(c.column, "="); ok {
			o.Columns = map[string]string{heading: role}
		}
		checkOutcome(t, c.file+c.column, outcome(c.file, o), c.after)
	}
}

func TestLimitsOfLayouts(t *testing.T) {
	checkSamples(t, format.Options{Layout: "transposed"}, []sample{
		{"rows", ",x\nbudget,1\n" + strings.Repeat("a,1\n", limits.Columns), "error f:16385:1: …too many rows, past the limit of 16384"},
		{"cells", "customer,x\nbudget,1\n" + strings.Repeat("a"+strings.Repeat(",1", 999)+"\n", limits.ListEntries/1000), "error f:10002:1: …too many filled cells…"},
	})
}

func TestTiesAreCounted(t *testing.T) {
	checkSamples(t, format.Options{}, []sample{
		{"ranks", "budget,a,b\n1,1,2\n" + strings.Repeat("1,1,1\n", 40), "error f:3:5: …ties in 40 of 41 customers…\n…\n…\n…\nf:7:5: …"},
		{"choices", "budget,choice 1,choice 2\n1,a = b,c\n1,a,b\n", "error f:2:3: …ties in 1 of 2 customers…"},
		{"long", "name,budget,product,rank\nx,1,a,1\ny,1,a,1\nx,1,b,1\n", "error f:4:7: …ties in 1 of 2 customers…"},
	})
}
