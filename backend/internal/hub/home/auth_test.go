package home

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"

	"carrel/backend/auth"
	"carrel/backend/auth/verdict"
	"carrel/backend/internal/hub/sqlstore/sqltest"
)

// server knows every card, with the PIN 4321. It spares the tests the hashing.
type server struct{ verdict.Source }

func (server) Check(_ context.Context, _, pin string) verdict.Result {
	if pin == "4321" {
		return verdict.Result{Verdict: verdict.Accepted}
	}
	return verdict.Result{Verdict: verdict.WrongPIN}
}

func try(h *Home, terminal, card, pin string) error {
	rules := auth.Rules{Terminal: terminal, Sources: []auth.Source{{Origin: "sip2", Remote: server{}}}}
	return errOf(got(h.Folder(terminal).Auth()).SignIn(rules, card, pin))
}

func TestWrongPINsCountPerCardAndManyCardsPerTerminal(t *testing.T) {
	sqltest.Each(t, func(t *testing.T, location string) {
		hubs := []*Home{setUp(t, location)}
		for range 3 {
			hubs = append(hubs, closing(t, got(Open(t.Context(), hubs[0].Dir, ""))))
		}
		var answered atomic.Int32
		var guesses sync.WaitGroup
		for i := range 40 {
			guesses.Go(func() {
				if errors.Is(try(hubs[i%4], fmt.Sprint(i), "100", "1"), auth.ErrWrongCredentials) {
					answered.Add(1)
				}
			})
		}
		guesses.Wait()
		same(t, answered.Load(), 5)
		refused(t, try(hubs[0], "elsewhere", "100", "4321"), "wait")
		must(t, desk(hubs[1], "ann").ClearWait("100"), try(hubs[0], "elsewhere", "100", "4321"))

		for card := range 10 {
			refused(t, try(hubs[card%4], "busy", fmt.Sprint(card), "1"), "is wrong")
		}
		refused(t, try(hubs[0], "busy", "100", "4321"), "wait")
		must(t, try(hubs[0], "quiet", "100", "4321"))
	})
}

func TestThrottleOutlastsADatabaseThatTakesNoFailure(t *testing.T) {
	h := setUp(t, "")
	must(t, errOf(h.DB.Exec(t.Context(), `CREATE TRIGGER refuse BEFORE INSERT ON failures BEGIN SELECT RAISE(FAIL, 'full'); END`)))
	for terminal := range 5 {
		refused(t, try(h, fmt.Sprint(terminal), "100", "1"), "is wrong")
	}
	refused(t, try(h, "another", "100", "4321"), "wait")
}
