package roster

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A sense is a set of the things that a header's words speak of.
type sense uint32

const (
	ofCard sense = 1 << iota
	ofLogin
	ofUser
	ofNumber
	ofPIN
	ofPassword
	ofName
	ofFirst
	ofLast
	ofBoth
	ofExpiry
	ofValidity
	ofEnd
	ofDate
	ofBlock
	ofStatus
	ofActive
	ofFiller  // a word that changes nothing
	ofOther   // a word that makes the column something else, as in "card type"
	ofUnknown // a word that is not in the vocabulary
)

func (s sense) has(some sense) bool { return s&some != 0 }

// only reports whether s has nothing but allowed senses and fillers.
func (s sense) only(allowed sense) bool { return s&^(allowed|ofFiller) == 0 }

// vocabulary holds folded words in English, Spanish, French, German, Chinese and Arabic.
var vocabulary = byWord(map[sense]string{
	ofCard: `card barcode bar cb tarjeta carne carnet barras carte barre barres codebarre ausweis karte karten strichcode
		卡 证 證 条码 条形码 條碼 بطاقة باركود شريطي`,
	ofLogin:    `login logon usrname uid identifiant kennung 账号 帐号 登录 دخول`,
	ofUser:     `user usr usuario utilisateur benutzer nutzer 用户 مستخدم`,
	ofNumber:   `number no num nr n id code codigo numero nro nummer 号 号码 编号 號 رقم رمز`,
	ofPIN:      `pin nip geheimzahl`,
	ofPassword: `password passwd pwd passcode secret contrasena clave passe passwort kennwort 密码 密碼 口令 مرور سر سري`,
	ofName:     `name nombre nombres nom 姓名 名字 名称 اسم`,
	ofFirst:    `first given forename fname pila prenom prenoms vorname 名 أول`,
	ofLast:     `last family surname lname apellido apellidos famille nachname familien 姓 姓氏 عائلة أخير لقب`,
	ofBoth:     `and y et und`,
	ofExpiry: `exp expire expires expired expiry expiration caducidad caduca vencimiento vence expiracion expira echeance
		ablauf ablaufs verfall verfalls 到期 过期 失效 有效期 انتهاء`,
	ofValidity: `valid validity good valido valida validez vigencia valide valable validite gultig gultigkeit gultigkeits صالح صالحة صلاحية`,
	ofEnd:      `until till thru through to end ends hasta fin jusqu bis ende 至 截止 حتى نهاية`,
	ofDate:     `date dt day time fecha datum 日期 日 时间 تاريخ`,
	ofBlock: `block blocks blocked mblock lost stolen barred debarred banned suspended suspension restricted disabled inactive locked
		bloqueado bloqueada bloqueo suspendido sancionado perdida inactivo bloque bloquee blocage suspendu perdue inactif
		gesperrt sperre sperr sperrung verloren inaktiv 挂失 冻结 停用 禁用 锁定 黑名单 محظور محظورة حظر موقوف موقوفة مفقودة معطل`,
	ofStatus: `status state standing estado estatus statut etat 状态 حالة`,
	ofActive: `active enabled activo activa actif aktiv 启用 نشط فعال`,
	ofFiller: `patron patrn p borrower member membership reader customer library account privilege is the of on at s full display flag
		de del la el d du le l au mot lector socio biblioteca cuenta completo primer lecteur adherent abonne abonnement adhesion usager
		empr bibliotheque compte complet leser bibliotheks konto am der des 读者 借书 借阅 图书 会员 是否 期 قارئ عضو عضوية مكتبة مستفيد كلمة كامل حساب`,
	ofOther: `type category note notes comment reason message count birth birthday birthdate dob born created create creation registered registration
		enrolled issued issue start from since updated update modified renewed seen activity phone mobile telephone zip postal address marital
		tipo motivo nacimiento alta desde telefono civil motif naissance inscription debut typ grund geburts anmelde seit ab telefon
		类型 生日 原因 出生 注册 办证 电话 身份证 نوع سبب ميلاد تسجيل إصدار هاتف`,
})

func byWord(lists map[sense]string) map[string]sense {
	senses := make(map[string]sense)
	for s, list := range lists {
		for word := range strings.FieldsSeq(list) {
			senses[fold(word)] = s
			if unicode.Is(unicode.Arabic, []rune(word)[0]) {
				senses["ال"+fold(word)] = s // with the article
			}
		}
	}
	return senses
}

// fold drops what varies between spellings of a word: case, accents, spaces and punctuation.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}

const longestHeader = 200 // bytes

var (
	headerWord = regexp.MustCompile(`\p{Han}+|\p{Lu}+[\p{Ll}\pM]*|[\p{Ll}\pM]+|[\p{Arabic}\pM]+|\pL+|\d+`)
	// formatHint matches what a header says of its cells' form, as in "Expires (dd/mm/yyyy)".
	formatHint = regexp.MustCompile(`(?i)\(?\b[dmyjta]{2,4}[-/.][dmyjta]{2}[-/.][dmyjta]{2,4}\b\)?|\((y(es)?/no?|optional|required)\)`)
	// stems are parts of words that give away an expiry or a block, whatever is around them.
	stems = map[sense]*regexp.Regexp{
		ofExpiry: regexp.MustCompile(`expir|caduc|vencim|ablauf|gultig|到期|过期|有效|نته`),
		ofBlock:  regexp.MustCompile(`block|bloq|sperr|suspen|debar|disabl|deactiv|desactiv|restrict|revok|挂失|冻结|禁|حظر`),
	}
)

// senseOf reads a header word by word.
func senseOf(header string) (s sense) {
	if len(header) > longestHeader {
		return ofUnknown
	}
	header = formatHint.ReplaceAllString(header, "")
	if known := vocabulary[fold(header)]; known != 0 {
		return known
	}
	for _, word := range headerWord.FindAllString(header, -1) {
		word = fold(word)
		found := compound(word)
		if found == 0 {
			found = ofUnknown
			for meaning, stem := range stems {
				if stem.MatchString(word) {
					found |= meaning
				}
			}
		}
		s |= found
	}
	return s
}

// compound reads a word that is made wholly of known ones, like "dateexpiry" or "读者证号". Any other gives 0.
func compound(word string) sense {
	rest := make([]sense, len(word)+1) // rest[i] is the sense of word[i:]
	for i := len(word) - 1; i >= 0; i-- {
		for j := len(word); j > i && rest[i] == 0; j-- {
			part := vocabulary[word[i:j]]
			// Very short words would turn up by chance inside others.
			if part != 0 && (j == len(word) || rest[j] != 0) && (j-i > 2 || word[i:j] == "of" || j-i == len(word) || j == len(word) && j-i == 2) {
				rest[i] = part | rest[j]
			}
		}
	}
	return rest[0]
}
