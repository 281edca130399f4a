package ldap

import (
	"regexp"

	"github.com/go-ldap/ldap/v3"

	"carrel/backend/auth/verdict"
)

func refusal(v verdict.Verdict, anyPIN bool, why string) verdict.Result {
	return verdict.Result{Verdict: v, AnyPIN: anyPIN, Detail: "the directory says that " + why}
}

var (
	locked          = refusal(verdict.Blocked, true, "the account is locked after wrong passwords: unlock it there, or wait")
	passwordExpired = refusal(verdict.Expired, false, "the password has expired: have it changed")
)

// windowsReason is how Active Directory and Samba explain a refused bind.
var windowsReason = regexp.MustCompile(`\bdata ([0-9a-f]{3})\b`)

var windowsReasons = map[string]verdict.Result{
	"530": refusal(verdict.Blocked, false, "the account may not sign in at this hour"),
	"531": refusal(verdict.Blocked, false, "the account may not sign in from this computer"),
	"532": passwordExpired,
	"533": refusal(verdict.Blocked, false, "the account is disabled"),
	"701": refusal(verdict.Expired, false, "the account has expired"),
	"773": refusal(verdict.Expired, false, "the password must be changed first"),
	"775": locked,
}

// judge reads the answer to a patron's bind.
func judge(bound *ldap.SimpleBindResult, err error) verdict.Result {
	if err == nil {
		return verdict.Result{Verdict: verdict.Accepted}
	}
	if bound != nil {
		if policy, ok := ldap.FindControl(bound.Controls, ldap.ControlTypeBeheraPasswordPolicy).(*ldap.ControlBeheraPasswordPolicy); ok {
			switch policy.Error {
			case ldap.BeheraPasswordExpired:
				return passwordExpired
			case ldap.BeheraAccountLocked:
				return locked
			}
		}
	}
	switch {
	case ldap.IsErrorWithCode(err, ldap.LDAPResultUnwillingToPerform): // 389-DS and FreeIPA
		return refusal(verdict.Blocked, true, "the account is disabled (result 53)")
	case ldap.IsErrorWithCode(err, ldap.LDAPResultConstraintViolation):
		return locked
	case !ldap.IsErrorWithCode(err, ldap.LDAPResultInvalidCredentials):
		return verdict.Because(verdict.Unavailable, "bind as the patron: %v", err)
	}
	if code := windowsReason.FindStringSubmatch(err.Error()); code != nil {
		if reason, known := windowsReasons[code[1]]; known {
			return reason
		}
	}
	return verdict.Because(verdict.WrongPIN, "the directory has the card, and refused the password")
}
