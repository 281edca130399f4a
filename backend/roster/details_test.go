package roster

import (
	"testing"
	"time"
)

func TestDetailsAreReadOnlyWhereTheyAreOfUse(t *testing.T) {
	const file = "card,Date of Birth (dd/mm/yyyy),Patron type\n1,31/03/55,Adult \n2,01/02/2015,\n3,,Junior\n"
	read := []Patron{{Card: "1", Born: "1955-03-31", Category: "Adult"}, {Card: "2", Born: "2015-02-01"}, {Card: "3", Category: "Junior"}}
	expect(t, file, Options{}, []Patron{{Card: "1"}, {Card: "2"}, {Card: "3"}})
	expect(t, file, Options{Details: true}, read)
	expect(t, file, Options{Columns: "card,born,category"}, read)
	for _, header := range []string{"dateofbirth,categorycode", "Geburtsdatum,Benutzergruppe", "Fecha de nacimiento,Tipo de usuario", "Date de naissance,Catégorie", "出生日期,读者类型", "تاريخ الميلاد,الفئة"} {
		expect(t, "card,"+header+"\n1,2015-03-31,J\n", Options{Details: true}, []Patron{{Card: "1", Born: "2015-03-31", Category: "J"}})
	}
	expect(t, "card,dob,expires\n1,01/02/2015,12/31/2040\n", Options{Details: true}, []Patron{{Card: "1", Born: "2015-01-02", Expires: "2040-12-31"}})
}

func TestDoubtfulDetailsAreRefused(t *testing.T) {
	for file, want := range map[string][2]string{
		"card,dob\n1,01/02/2015\n":               {"dateOrder", "day or its month first"},
		"card,dob\n1,13/02/2015\n2,02/13/2015\n": {"file", "one order"},
		"card,dob\n1,soon\n":                     {"file", "not a day in the past"},
		"card,type,category\n1,a,b\n":            {"columns", "could both be the category"},
		"card,dob\n1," + time.Now().AddDate(0, 0, 2).Format(time.DateOnly) + "\n": {"file", "not a day in the past"},
	} {
		expectFault(t, file, Options{Details: true}, want[0], want[1])
	}
}
