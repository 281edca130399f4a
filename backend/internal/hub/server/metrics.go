package server

import (
	"github.com/prometheus/client_golang/prometheus"

	"carrel/backend/internal/problem"
)

// metrics count what this process has done. None is about a patron or a single terminal.
type metrics struct {
	links    prometheus.GaugeFunc
	signIns  *prometheus.CounterVec
	commands *prometheus.CounterVec
	outages  prometheus.Counter
}

func newMetrics(s *Server) *metrics {
	opts := func(name, help string) prometheus.CounterOpts {
		return prometheus.CounterOpts{Namespace: "carrel_hub", Name: name, Help: help}
	}
	return &metrics{
		links: prometheus.NewGaugeFunc(prometheus.GaugeOpts(opts("links", "Terminals that are connected to this hub.")),
			func() float64 { return float64(len(s.linksOf(""))) }),
		signIns:  prometheus.NewCounterVec(opts("sign_ins_total", "Sign-ins, by outcome: ok, or why they were refused."), []string{"outcome"}),
		commands: prometheus.NewCounterVec(opts("commands_total", "Commands that terminals have answered."), []string{"kind", "done"}),
		outages:  prometheus.NewCounter(opts("database_failures_total", "Calls of terminals that the database could not take.")),
	}
}

// Collectors returns the server's Prometheus metrics.
func (s *Server) Collectors() []prometheus.Collector {
	return []prometheus.Collector{s.metrics.links, s.metrics.signIns, s.metrics.commands, s.metrics.outages}
}

func outcomeOf(err error) string {
	if err == nil {
		return "ok"
	}
	return problem.Of(forTerminal(err)).Code
}
