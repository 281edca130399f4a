package roster

import (
	"strings"
	"time"
)

var (
	// answers holds folded words for yes and no.
	answers = truthOf(`x y yes t true ja j oui si wahr vrai verdadero 是 نعم`, `n no f false nein non falsch faux falso 否 لا`)
	// standings holds folded words that say by themselves whether a card is blocked.
	standings = truthOf(`blocked lost stolen barred debarred banned suspended restricted disabled inactive locked expired revoked
		bloqueado bloqueada suspendido suspendida inactivo inactiva caducado caducada bloque bloquee suspendu suspendue inactif perdue expire
		gesperrt inaktiv verloren abgelaufen 挂失 冻结 停用 禁用 注销 过期 محظور محظورة موقوف موقوفة معطل منتهي منتهية`,
		`active enabled ok good valid normal current activo activa vigente actif valide aktiv gultig 正常 有效 启用 نشط نشطة فعال`)
)

func truthOf(yes, no string) map[string]bool {
	truth := make(map[string]bool)
	for value, list := range map[bool]string{true: yes, false: no} {
		for word := range strings.FieldsSeq(list) {
			truth[fold(word)] = value
		}
	}
	return truth
}

func isFlagWord(text string) bool {
	_, isAnswer := answers[fold(text)]
	_, isStanding := standings[fold(text)]
	return isAnswer || isStanding
}

func parseAnswer(text string) (yes, ok bool) {
	switch text {
	case "0", "0.0":
		return false, true
	case "1", "-1", "1.0":
		return true, true
	}
	yes, ok = answers[fold(text)]
	return yes, ok
}

// parseBlock reads a yes, a no, a standing, or the last day of a block, which is what Koha gives.
func parseBlock(text string) (yes, ok bool) {
	if text == "" {
		return false, true
	}
	if yes, ok = parseAnswer(text); ok {
		return yes, true
	}
	if yes, ok = standings[fold(text)]; ok {
		return yes, true
	}
	until, ok := parseDate(text)
	return max(until.dayFirst, until.monthFirst) >= time.Now().Format(time.DateOnly), ok
}

// parseInactive reads a column in which no means blocked. An empty cell could mean either, and is not ok.
func parseInactive(text string) (inactive, ok bool) {
	if yes, ok := parseAnswer(text); ok {
		return !yes, true
	}
	inactive, ok = standings[fold(text)]
	return inactive, ok
}
