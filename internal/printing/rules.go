package printing

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/OpenPrinting/goipp"
)

// A kind is what an operation acts on.
type kind int

const (
	forbidden kind = iota // so an operation that is not listed is refused
	onPrinters
	onNewJob
	onOwnJob
	onJobList
)

var operations = map[goipp.Op]kind{
	goipp.OpCupsGetDefault: onPrinters, goipp.OpCupsGetPrinters: onPrinters,
	goipp.OpCupsGetClasses: onPrinters, goipp.OpGetPrinterAttributes: onPrinters,
	goipp.OpValidateJob: onNewJob, goipp.OpPrintJob: onNewJob, goipp.OpCreateJob: onNewJob,
	goipp.OpSendDocument: onOwnJob, goipp.OpCloseJob: onOwnJob,
	goipp.OpCancelJob: onOwnJob, goipp.OpGetJobAttributes: onOwnJob,
	goipp.OpGetJobs: onJobList,
}

// passed lists the operation attributes that reach CUPS. None of them can name a job or an account.
var passed = map[kind][]string{
	onPrinters: {"requested-attributes", "document-format", "printer-type", "printer-type-mask", "first-printer-name", "limit"},
	onNewJob: {
		"job-name", "document-name", "document-format", "compression", "ipp-attribute-fidelity",
		"auth-info", "job-password", "job-password-encryption", "job-authorization-uri",
	},
	onOwnJob:  {"requested-attributes", "document-name", "document-format", "compression", "last-document"},
	onJobList: {"which-jobs"},
}

// rewrite builds the request that CUPS gets in place of a program's, or returns why there is none.
func (v *visit) rewrite(asked *goipp.Message) (*goipp.Message, goipp.Status) {
	op := goipp.Op(asked.Code)
	kind, target := operations[op], allPrinters()
	if uri := text(asked.Operation, "printer-uri"); uri != "" {
		target = printerURI(uri)
	}
	switch kind {
	case forbidden:
		return nil, goipp.StatusErrorForbidden
	case onOwnJob:
		inURI, _ := strconv.Atoi(path.Base(text(asked.Operation, "job-uri")))
		id := cmp.Or(inURI, number(asked.Operation, "job-id"))
		if !v.owns(id) {
			return nil, goipp.StatusErrorNotFound
		}
		target = jobURI(id)
	}

	request := v.cups.request(op, target)
	request.Version, request.RequestID = asked.Version, asked.RequestID
	for _, a := range asked.Operation {
		if slices.Contains(passed[kind], a.Name) {
			request.Operation.Add(a)
		}
	}
	switch kind {
	case onNewJob:
		request.Job = append(goipp.Attributes{name(visitMark, v.id)}, slices.DeleteFunc(slices.Clone(asked.Job), posesAsMark)...)
	case onJobList: // the reply is filtered by job-id
		wanted := append(texts(asked.Operation, "requested-attributes"), "job-id", "job-uri")
		request.Operation = append(request.Operation, yes("my-jobs"), keywords("requested-attributes", wanted...))
	}
	return request, goipp.StatusOk
}

// posesAsMark ignores case, as CUPS does.
func posesAsMark(a goipp.Attribute) bool {
	return strings.HasPrefix(strings.ToLower(a.Name), markPrefix)
}
