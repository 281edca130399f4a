package roster

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestHeadersAreReadByTheirWords(t *testing.T) {
	for _, header := range []string{
		"P BARCODE,PATRN NAME,PIN,Privilege Expiration Date,Is Blocked",
		"libraryCardNo,borrowername,passwd,Valid until (dd/mm/yyyy),MBLOCK",
		"Código de barras,Nombre y apellidos,Contraseña,Fecha de vencimiento,Bloqueado",
		"N° de carte,Nom,Mot de passe,Date de fin d'abonnement,Bloqué",
		"empr_cb,empr_nom,empr_password,empr_date_expiration,Suspendu",
		"Bibliotheksausweisnummer,Name,Kennwort,Gültig bis,Gesperrt",
		"读者证号,姓名,密码,有效期至,是否挂失",
		"رقم البطاقة,الاسم,كلمة المرور,تاريخ انتهاء الصلاحية,محظور",
	} {
		t.Run(header, func(t *testing.T) {
			expect(t, header+"\n007,Ida Roe,0815,2020-01-31,yes\n", Options{}, []Patron{{Card: "007", Name: "Ida Roe", PIN: secretPIN, Expires: "2020-01-31", Blocked: true}})
		})
	}
}

func TestStatusAndActiveColumnsBlock(t *testing.T) {
	for _, content := range []string{"card,status\n1,enabled\n2,Disabled", "card,Is active\n1,t\n2,f", "卡号,状态\n1,正常\n2,挂失"} {
		expect(t, content, Options{}, []Patron{{Card: "1"}, {Card: "2", Blocked: true}})
	}
}

func TestDoubtsStopTheImport(t *testing.T) {
	for content, words := range map[string]string{
		"card,barcode\n14,9000001":                           `("card" and "barcode") could both be the card`,
		"barcode,Other barcode\n14,9000001":                  "could both be the card",
		"username,streck\nida,31000000000017":                "could both be the card",
		"card,expires,valid to\n1,,":                         "could both be the expiry",
		"card,name\n2040-01-31,Ida":                          "do not look like the card",
		"card,name\n1,0815":                                  "do not look like the name",
		"card,pin\n1,yes":                                    "do not look like the PIN",
		"card,Campus expiry\n1,":                             "looks like the expiry",
		"card,slutdatum\n1,2020-01-31":                       "looks like the expiry",
		"card,Fines block\n1,1":                              "looks like the block",
		"card,Block reason\n1,fines":                         "looks like the block",
		"card,status\n1,1":                                   "read as card,-",
		"card,x\n" + strings.Repeat("1,\n", 60) + "2,Barred": "line 62: column 2",
	} {
		expectFault(t, content, Options{}, "columns", words)
	}
	expect(t, "card,barcode,status\n14,9000001,1", Options{Columns: "-,card,-"}, []Patron{{Card: "9000001"}})
	expectFault(t, "card,expires\n1,2020-01-31", Options{Columns: "card"}, "columns", "looks like the expiry")
	expectFault(t, "1,2", Options{Columns: "card,card"}, "columns", "cannot both")
	expectFault(t, "card,active\n1,\n", Options{}, "file", "whether the card is active")
}

func TestIgnoredColumnsAreListed(t *testing.T) {
	f, err := open(t, save(t, "card,Card type,dateofbirth,state,lost,debarredcomment\n1,A2,1990-01-31,NY,0,x"), Options{})
	must(t, err)
	defer f.Close()
	if want := []string{"Card type", "dateofbirth", "state", "debarredcomment"}; !slices.Equal(f.Ignored, want) {
		t.Error(f.Ignored)
	}
}

func TestLookAlikesRaiseNoDoubt(t *testing.T) {
	expect(t, "cardnumber,B_state,dateexpiry,password_expiration_date,secret,password\n1,NY,,,k,0815", Options{}, []Patron{{Card: "1", PIN: secretPIN}})
}

func TestSamplesHoldNoPIN(t *testing.T) {
	for _, content := range []string{"1001,0815", "1001,0815-01-02\n1002,1 May 2001 10:0815", "card,barcode,pin\n1,2,0815", "card,barcode,kod\n1,2,0815", "card,name\n1,0815", "card,pin\n0815,Ida,x"} {
		_, _, err := read(t, content, Options{})
		if e, ok := errors.AsType[*SampleError](err); !ok || strings.Contains(fmt.Sprint(*e.Sample), secretPIN) {
			t.Errorf("%q: %#v", content, err)
		}
	}
}

func TestHeadersAndFootersAreNoPatrons(t *testing.T) {
	const file = "card,name\n3100017,Ida\n"
	for _, last := range []string{"Listed for the desk", "Total: 1", "Erstellt am 3. Mai", "共1条记录", "2040-01-31", "-----", ",Page 1 of 1"} {
		if notes := expect(t, file+last, Options{}, []Patron{{Card: "3100017", Name: "Ida"}}); !strings.Contains(notes, "remark: 3.") {
			t.Errorf("%q: %q", last, notes)
		}
	}
	for _, last := range []string{"Gesamt,x", "Yhteensä,1", "1", "Loppu", "Listed by,Ida"} {
		expectFault(t, file+last, Options{}, "file", "line 3: the row looks like a total")
	}
	expectFault(t, file+"Barcode,Surname", Options{}, "file", "another header")

	ida := []Patron{{Card: "ida", PIN: "horse"}}
	expect(t, "Login,Secret\nida,horse", Options{Columns: "card,pin"}, ida)
	expect(t, "Field1,Field2\nida,horse", Options{Columns: "card,pin"}, ida)
	expectFault(t, "Tunnus,Sana\nida,horse", Options{Columns: "card,pin"}, "header", "line 1 could be")
	expect(t, "Tunnus,Sana\nida,horse", Options{Columns: "card,pin", Header: "yes"}, ida)
	expect(t, "ida,horse", Options{Columns: "card,pin", Header: "no"}, ida)
	expectFault(t, clean, Options{Header: "maybe"}, "header", "not an answer")
}

func TestRowsWithoutACardCanBeSkipped(t *testing.T) {
	if notes := expect(t, "card,name\n,Al\n,Bo\n1,Ida\n,Cy", Options{SkipNoCard: true}, []Patron{{Card: "1", Name: "Ida"}}); !strings.Contains(notes, "2-3, 5.") {
		t.Error(notes)
	}
	expectFault(t, "card,name\n,Al", Options{SkipNoCard: true}, "file", "no patrons")
}

func TestOddTextFiles(t *testing.T) {
	expect(t, "card,expires\n1,\"  -  -  \"", Options{}, []Patron{{Card: "1"}})
	for content, words := range map[string]string{
		with("K5521", "31000017;31000025"):          "line 3: the card's cell holds several",
		with("K5521", "31000017 31000025"):          "line 3: the card's cell holds several",
		"\ufeff <TABLE><tr><td>card":                "web page",
		"%PDF-1.7":                                  "PDF",
		"card\n" + strings.Repeat("\n", 5<<20):      "millions of empty lines",
		"card,name\n" + strings.Repeat("1,", 17000): "16,384 columns",
	} {
		expectFault(t, content, Options{}, "file", words)
	}
}

func FuzzHeader(f *testing.F) {
	f.Add("读者证号 dateExpiry")
	f.Fuzz(func(t *testing.T, header string) {
		if g := guessFrom(header); g.sure && !slices.Contains(fields, g.field) {
			t.Fatal(g)
		}
	})
}
