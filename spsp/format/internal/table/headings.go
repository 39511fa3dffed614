package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// role is what a column holds.
type role int

const (
	undecided role = iota
	customer
	budget
	count
	list    // products, best first
	choice  // the product at one place of the list
	rank    // a product's place, where 1 is best
	score   // the same, where the highest is best
	product // in the long layout, the product that a row ranks
	ignored

	// A heading may also point to one of these, which end as customer or ignored.
	identifier
	timestamp // the mark of a survey tool's export
	roles
)

// roleNames are the user's words for the roles from customer to ignored.
var roleNames = []string{"customer", "budget", "count", "list", "choice", "rank", "score", "product", "ignore"}

// strength is how clearly a heading points to a role.
type strength int8

const (
	mentioned strength = iota + 1 // by a word or two anywhere in it, as in a question
	usual                         // as a whole, though the cells must agree
	plain                         // as a whole, whatever the cells hold
)

// headings holds every word for a column, as [label] spells it, in English, Spanish,
// German and French.
var headings = []struct {
	role
	strength
	words string
}{
	{customer, plain, "customer, customers, customer name, name, client"},
	{customer, usual, "names, clients, client name, full name, respondent, participant, person, buyer, guest, cliente, clientes, nombre, " +
		"nombre del cliente, comprador, participante, kunde, kunden, kundin, kundenname, teilnehmer, nom, nom du client, acheteur"},
	{customer, mentioned, "name, name2, tu nombre, su nombre, te llamas, nombre completo, vorname, nom, prenom"},
	{budget, plain, "budget, budgets"},
	{budget, usual, "wtp, willingness to pay, reservation price, reserve price, max price, maximum price, price limit, valuation, presupuesto, " +
		"precio de reserva, precio maximo, disposicion a pagar, zahlungsbereitschaft, reservationspreis, hochstpreis, maximalpreis, etat, " +
		"prix de reserve, prix maximum, prix maximal, prix max, consentement a payer, disposition a payer"},
	{budget, mentioned, "budget, wtp, pay, spend, price, presupuesto, pagar, pagaria, pagarias, gastar, gastaria, gastarias, precio, " +
		"zahlen, bezahlen, ausgeben, preis, zahlungsbereitschaft, payer, paieriez, depenser, prix"},
	{count, plain, "count"},
	{count, usual, "counts, n, freq, frequency, customers, respondents, headcount, customer count, number of customers, no of customers, " +
		"number of respondents, cantidad, recuento, frecuencia, clientes, numero de clientes, anzahl, anzahl kunden, anzahl der kunden, " +
		"kunden, haufigkeit, nombre, clients, effectif, effectifs, nombre de clients"},
	{list, plain, "preferences, preference"},
	{list, usual, "prefs, ranking, rankings, preference list, preference order, order of preference, choices, wishes, wish list, wishlist, list, " +
		"preferencias, preferencia, orden de preferencia, praferenzen, praeferenzen, praferenz, vorlieben, wunsche, rangfolge, reihenfolge, " +
		"classement, ordre de preference, choix"},
	{list, mentioned, "rank, ranks, ranked, ranking, order, prefer, preferred, preference, preferences, ordena, ordene, orden, clasifica, " +
		"clasifique, preferencia, preferencias, ordne, ordnen, sortieren, rangfolge, reihenfolge, praferenz, praferenzen, classez, classe, classement, ordre"},
	{rank, usual, "rank, ranks, ranking, preference, position, place, order, priority, choice, rango, puesto, posicion, orden, preferencia, " +
		"prioridad, rang, platz, prioritat, praferenz, classement, ordre, priorite"},
	{score, mentioned, "score, scores, rating, ratings, rate, points, stars, utility, puntuacion, puntos, valoracion, estrellas, punkte, " +
		"punktzahl, bewertung, sterne, notation, etoiles"},
	{product, usual, "product, products, product name, product id, item, option, alternative, producto, articulo, opcion, produkt, artikel, produit, article"},
	{identifier, usual, "id, nr, no, n, num, number, index, row, row number, lfd nr, s no, unnamed 0, customer id, customer no, customer number, " +
		"respondent id, response id, responseid, participant id, segment, customer type, numero, nummer, kundennummer, identifiant"},
	{timestamp, usual, "timestamp, start time, completion time, start date, end date, startdate, enddate, submitted at, submit date, " +
		"marca temporal, hora de inicio, zeitstempel, startzeit, horodateur, heure de debut"},
	{ignored, usual, "date, time, phone, city, country, gender, status, progress, finished, duration, collector id, total, sum, " +
		"fecha, ciudad, datum, stadt, ort, ville"},
	{ignored, mentioned, "note, notes, comment, comments, remark, remarks, email, mail, age, how old, how many, party size, group size, " +
		"household size, family size, display order, notas, comentario, comentarios, observaciones, correo, edad, notiz, notizen, kommentar, " +
		"kommentare, bemerkung, bemerkungen, anmerkungen, alter, remarque, remarques, commentaire, commentaires"},
}

// sense is how clearly a heading points to each role.
type sense [roles]strength

var senses = func() map[string]sense {
	all := map[string]sense{}
	for _, h := range headings {
		for word := range strings.SplitSeq(h.words, ", ") {
			s := all[word]
			s[h.role] |= 1 << h.strength
			all[word] = s
		}
	}
	return all
}()

// senseOf looks up a heading, without any unit as in "Budget (€)" or "Budget in EUR".
func senseOf(heading string) (s sense) {
	if !strings.ContainsFunc(heading, unicode.IsLetter) {
		s[identifier] = map[string]strength{"#": usual}[heading]
		return s
	}
	words := strings.Fields(label(heading))
	if n := len(words); n > 1 && isCurrency(words[n-1]) {
		words = words[:n-1]
	}
	if n := len(words); n > 1 && (words[n-1] == "in" || words[n-1] == "en") {
		words = words[:n-1]
	}
	find := func(phrase []string, strengths ...strength) {
		for role, found := range senses[strings.Join(phrase, " ")] {
			for _, strength := range strengths {
				if found&(1<<strength) != 0 {
					s[role] = max(s[role], strength)
				}
			}
		}
	}
	find(words, usual, plain)
	for at := range words {
		find(words[at:at+1], mentioned)
		find(words[at:min(at+2, len(words))], mentioned)
	}
	return s
}

// fold returns the start of a text in lower case, without accents, and with only single
// spaces between its words.
func fold(text string) string {
	const longestQuestion = 300
	text = strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Mn, unicode.Cf) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text[:min(len(text), longestQuestion)]))
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " ")
}

// label is [fold] for the text before any bracket.
func label(text string) string {
	if at := strings.IndexAny(text, "(["); at >= 0 {
		text = text[:at]
	}
	return fold(text)
}

// cutQuestion parts a heading such as "Rank these [Box]" or "Rank these - Box". The
// question is empty if it has no such form.
func cutQuestion(heading string) (question, item string) {
	if inside, closed := strings.CutSuffix(heading, "]"); closed {
		if at := strings.LastIndex(" "+inside, " ["); at >= 0 {
			return strings.TrimSpace(heading[:at]) + " ", strings.TrimSpace(inside[at+1:])
		}
	}
	if at := strings.LastIndex(heading, " - "); at > 0 {
		return heading[:at] + " ", strings.TrimSpace(heading[at+3:])
	}
	return "", heading
}

// The places that words name, where the last two stand for the middle and the end of any list.
var ordinals = []string{
	"first best top favourite favorite primera primero primer mejor favorito erste erster erstwahl erstwunsch beste premier premiere meilleur",
	"second next segunda segundo zweite zweiter zweitwahl zweitwunsch deuxieme seconde",
	"third tercera tercero tercer dritte dritter drittwahl drittwunsch troisieme",
	"fourth cuarta cuarto vierte vierter quatrieme", "fifth quinta quinto funfte funfter cinquieme",
	"sixth sexta sexto sechste sixieme", "seventh septima siebte septieme", "eighth octava achte huitieme", "ninth", "tenth",
	"middle mitte", "last worst least ultima ultimo peor letzte schlechteste dernier pire",
}

const numberedPlaces = 10 // of ordinals

var (
	choiceNouns = strings.Fields("choice preference pref rank ranked priority pick favorite favourite wish preferencia eleccion prioridad " +
		"wahl wunsch praferenz prioritat choix priorite voeu")
	otherNouns = strings.Fields("best top preferred option product item place opcion producto puesto produkt platz rang produit")
	numberWord = regexp.MustCompile(`^([a-z]*)(\d{1,6})(st|nd|rd|th|o|a|er|re|ere|e|eme)?$`)
)

// The ways in which a heading names a place in the list.
const (
	numbered    = iota + 1 // "Option 2" or "2", which is as likely a product
	ordinal                // "2nd", "Worst" or "Boats [Rank 2]"
	choiceWords            // "2nd choice" or "Preference 2"
)

// placeOf returns the place that a heading names, and in which way. Both are 0 for "1st class".
func placeOf(heading string) (place, way int) {
	var words []string
	for word := range strings.FieldsSeq(fold(heading)) {
		if parts := numberWord.FindStringSubmatch(word); parts != nil && parts[1] != "" { // as in "rank3"
			words = append(words, parts[1], word[len(parts[1]):])
		} else if word != "no" {
			words = append(words, word)
		}
	}
	for at := len(words) - 1; at >= 0; at-- { // Of "second best" the first counts, and of "top 2" the number.
		n, isOrdinal := placeWord(words[at])
		beside := func(nouns []string) bool {
			return at > 0 && slices.Contains(nouns, words[at-1]) || at+1 < len(words) && slices.Contains(nouns, words[at+1])
		}
		switch alone := len(words) == 1 || len(words) == 2 && beside(otherNouns); {
		case n == 0:
		case beside(choiceNouns) && len(words) == 2:
			return n, choiceWords
		case beside(choiceNouns), alone && isOrdinal:
			if place, way = n, ordinal; !isOrdinal {
				return place, way
			}
		case alone:
			return n, numbered
		}
	}
	return place, way
}

// placeWord reads "2", "2nd" or "second", and returns 0 for another word.
func placeWord(word string) (place int, isOrdinal bool) {
	if parts := numberWord.FindStringSubmatch(word); parts != nil && parts[1] == "" {
		place, _ = strconv.Atoi(parts[2])
		return place, parts[3] != ""
	}
	place = 1 + slices.IndexFunc(ordinals, func(words string) bool { return hasWord(words, word) })
	if place > numberedPlaces {
		place <<= 20
	}
	return place, place > 0
}

func hasWord(words, word string) bool {
	return strings.Contains(words, word) && strings.Contains(" "+words+" ", " "+word+" ")
}

// meansNothing knows what people and programs write in place of an empty cell.
func meansNothing(text string) bool {
	if len(text) > len("no preferences") {
		return false
	}
	switch strings.ToLower(text) {
	case "none", "(none)", "nothing", "no preference", "no preferences", "na", "n/a", "n.a.", "#n/a", "nan", "null", "nil", "(blank)", "(empty)", "[]", "{}", "?", "--", "---":
		return true
	}
	return false
}

func isDash(text string) bool { return text == "-" || text == "–" || text == "—" }
