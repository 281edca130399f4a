package console

import (
	"net/http"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/accounts"
)

// routes is the whole API. Cards and names travel in bodies, as proxies log addresses.
func (c *console) routes() []route {
	return []route{
		{anyone, "GET /library", "getLibrary", "The library's name and look", query(c.library)},
		{anyone, "POST /session", "signIn", "Sign in", query(c.signIn)},
		{anyone, "GET /session/ttl", "getTTL", "The time left, or 0 for no session; extends nothing", query(c.ttl)},
		{desk, "GET /session", "getSession", "Who is signed in; extends nothing", query(c.session)},
		{desk, "POST /session/activity", "reportActivity", "Report input, which alone extends a session", query(c.activity)},
		{desk, "PUT /session/password", "changePassword", "Change one's own password; a new session replaces all of the account's", query(c.changePassword)},
		{desk, "DELETE /session", "signOut", "Sign out", action(c.signOut)},
		{desk, "GET /hub", "getHub", "This hub's version, and where terminals may reach it", query(c.about)},

		{desk, "GET /terminals", "listTerminals", "The room", query(c.room)},
		{desk, "GET /events", "watchRoom", "The room, then its changes, as server-sent events; extends nothing", c.stream()},
		{desk, "GET /terminals/{terminal}", "getTerminal", "One terminal", query(c.terminal)},
		{desk, "POST /terminals/{terminal}/open", "openTerminal", "Who sits at a terminal; goes in the audit log", query(c.open)},
		{desk, "POST /commands", "sendCommand", "Ask the same of one terminal or many", query(c.send).upTo(largestList)},
		{desk, "GET /commands/{command}", "getOutcome", "Whether a command was done", query(c.outcome)},
		{desk, "PUT /out-of-order", "setOutOfOrder", "Put terminals out of order, or back", action(c.setOutOfOrder).upTo(largestList)},

		{desk, "GET /queues", "getQueues", "The queues, and the bookings that need a look; extends nothing", query(c.queues)},
		{desk, "POST /queues", "enqueue", "Give a card or a pass a number, without its PIN", query(c.enqueue)},
		{desk, "DELETE /queues/{group}/{number}", "dequeue", "Take a number out of a queue", action(c.dequeue)},
		{desk, "GET /bookings", "getTimeline", "One group's day", query(c.timeline)},
		{desk, "POST /bookings", "book", "Book for a card, without its PIN", query(c.book)},
		{desk, "POST /classes", "addClass", "Block terminals for a class, once or weekly", query(c.block).upTo(largestList)},
		{desk, "PUT /bookings/{booking}", "moveBooking", "Give a booking another time or terminal", query(c.moveBooking)},
		{desk, "DELETE /bookings/{booking}", "cancelBooking", "Cancel a booking", action(c.cancelBooking)},
		{admin, "GET /screens", "listScreens", "The sign-up screens and wall displays", query(c.screens)},
		{admin, "POST /screens", "addScreen", "Add a screen, and get the code that pairs its browser", query(c.addScreen)},
		{admin, "DELETE /screens/{screen}", "removeScreen", "Remove a screen", action(c.removeScreen)},

		{anyone, "POST /screen/pair", "pairScreen", "Make this browser a screen", action(c.pair)},
		{screen, "POST /screen/display", "getDisplay", "The branch's numbers and terminals; renews the screen's cookie", query(c.display)},
		{screen, "POST /screen/patron", "identifyPatron", "Check a card and PIN, at a sign-up screen", query(c.identify)},
		{screen, "POST /screen/standing", "getStanding", "A patron's number and bookings", forPatron(changeNothing)},
		{screen, "POST /screen/join", "joinQueue", "Take a number", forPatron(join)},
		{screen, "POST /screen/leave", "leaveQueue", "Give it up", forPatron(leave)},
		{screen, "POST /screen/times", "getTimes", "When on a day a booking could begin; its time is ignored", query(c.times)},
		{screen, "POST /screen/book", "bookOwn", "Book one of those", forPatron(bookOwn)},
		{screen, "POST /screen/cancel", "cancelOwn", "Cancel one's own booking", forPatron(cancelOwn)},

		{desk, "GET /branches", "getLayout", "One's branches, and their groups", query(c.layout)},
		{libraryAdmin, "POST /branches", "addBranch", "Add a branch", action(c.addBranch)},
		{admin, "PUT /branches/{branch}", "changeBranch", "Rename a branch, or set its zone", action(c.changeBranch)},
		{libraryAdmin, "DELETE /branches/{branch}", "removeBranch", "Remove a branch that has no groups", action(c.removeBranch)},
		{admin, "POST /groups", "addGroup", "Add a group", action(c.addGroup)},
		{admin, "PUT /groups/{group}", "changeGroup", "Rename or move a group", action(c.changeGroup)},
		{admin, "DELETE /groups/{group}", "removeGroup", "Remove a group that has no terminals", action(c.removeGroup)},
		{admin, "PUT /terminals/{terminal}", "changeTerminal", "Rename or move a terminal", action(c.changeTerminal)},
		{admin, "DELETE /terminals/{terminal}", "revokeTerminal", "Revoke a terminal", action(c.revoke)},
		{admin, "POST /tokens", "makeToken", "Make a token with which terminals join", query(c.makeToken)},

		{admin, "GET /settings", "getSettings", "A scope's settings, and where each comes from", query(c.settings)},
		{admin, "PATCH /settings", "saveSettings", "Store all of some settings at a scope, or none", query(c.saveSettings).upTo(largestList)},
		{admin, "DELETE /settings/{key}", "unsetSetting", "Let a setting follow the wider scopes again", query(c.unset)},
		{admin, "PUT /logo", "uploadLogo", "Set a scope's logo from a file", query(c.uploadLogo).file()},
		{admin, "GET /programs", "getPrograms", "A scope's tiles", query(c.programs)},
		{admin, "POST /programs", "addProgram", "Add a tile; the scope then has a list of its own", query(c.addProgram)},
		{admin, "DELETE /programs", "removeProgram", "Remove a tile; the scope then has a list of its own", query(c.removeProgram)},
		{admin, "POST /programs/inherit", "inheritPrograms", "Give a scope the tiles of the wider scopes again", query(c.inheritPrograms)},
		{libraryAdmin, "POST /sources/test", "testSources", "Try the saved SIP2 and LDAP settings", query(c.testSources)},
		{libraryAdmin, "GET /advisories", "getAdvisories", "What has failed at the hub", query(c.advisories)},

		{desk, "POST /patrons/search", "findPatrons", "The first patrons whose card or name contains a text", query(c.findPatrons)},
		{desk, "POST /patrons", "addPatron", "Add a patron", action(c.addPatron)},
		{desk, "PUT /patrons", "changePatron", "Replace a patron's details; an empty PIN keeps the old one", action(c.changePatron)},
		{desk, "POST /patrons/remove", "removePatron", "Remove a patron, which ends their session", action(c.removePatron)},
		{desk, "POST /patrons/is-local", "isLocalCard", "Whether a stored patron has a card", query(c.isLocal)},
		{desk, "POST /patrons/clear-wait", "clearWait", "Let a card try its PIN again at once", action(c.clearWait)},
		{desk, "GET /blocks", "getBlocks", "The cards that staff have blocked", query(c.blocks)},
		{desk, "PUT /blocks", "setBlocked", "Block a card from any source, or lift its block", action(c.setBlocked)},
		{desk, "POST /passes", "makePasses", "Make guest passes for a branch's today", query(c.makePasses)},
		{desk, "POST /passes/sheet", "getPassSheet", "Lay out passes to print", download("application/pdf", c.passSheet)},
		{admin, "PUT /import/file", "uploadPatronFile", "Upload a patron file, in the place of one's last", action(c.upload).file()},
		{admin, "POST /import", "startImport", "Preview or import one's uploaded file, in the background", action(c.startImport)},
		{admin, "GET /import", "getImportStatus", "How one's import stands", query(c.importStatus)},
		{admin, "DELETE /import", "discardImport", "Stop one's import, and remove its file", action(c.discardImport)},

		{desk, "GET /reports/sessions", "getReport", "Sessions by date, hour, branch, group and terminal", query(c.report)},
		{desk, "GET /reports/sessions.csv", "getReportCSV", "One table of that report", download("text/csv", c.reportCSV)},
		{desk, "GET /reports/year", "getYear", "The yearly counts for the IMLS survey", query(c.year)},
		{desk, "GET /reports/year.csv", "getYearCSV", "Those counts by branch", download("text/csv", c.yearCSV)},
		{admin, "GET /audit", "getAudit", "What staff did, from the newest", query(c.audit)},

		{libraryAdmin, "GET /accounts", "listAccounts", "All accounts", query(c.accounts)},
		{libraryAdmin, "POST /accounts", "addAccount", "Add an account", action(c.addAccount)},
		{libraryAdmin, "PUT /accounts/{account}", "changeAccount", "Replace an account's role and branches", action(c.changeAccount)},
		{libraryAdmin, "DELETE /accounts/{account}", "removeAccount", "Remove an account", action(c.removeAccount)},
		{libraryAdmin, "PUT /accounts/{account}/password", "resetPassword", "Replace a forgotten password", action(c.resetPassword)},
		{libraryAdmin, "PUT /timeout", "setTimeout", "Set how long the console stays open without input", action(c.setTimeout)},
	}
}

// A need is the least that a route asks of its caller.
type need string

const (
	anyone       need = "anyone"
	screen       need = "paired screen" // which no account is
	desk         need = "desk"
	admin        need = "admin"
	libraryAdmin need = "admin of the whole library"
)

func (n need) metBy(a accounts.Account) bool {
	return n == desk || a.Role == accounts.Admin && (n == admin || a.Everywhere)
}

// A caller is whoever has made a request. It has an account and a desk, or a stand, only if its route needs them.
type caller struct {
	accounts.Session
	*hub.Desk
	stand    *hub.Stand
	request  *http.Request
	response http.ResponseWriter
}
