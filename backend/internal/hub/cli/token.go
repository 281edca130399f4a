package cli

import (
	"fmt"

	"carrel/backend/internal/hub"
)

type tokenCmd struct {
	Address []string `required:"" help:"Where terminals reach the hub. With several hubs, give each." placeholder:"HOST:PORT"`
	More    []string `arg:"" optional:"" help:"Further addresses."`
	Group   string   `help:"The group that they join. Without it, Public, or the library's only one." placeholder:"NAME"`
	Uses    int      `default:"1" help:"How many terminals can join with it (${default})." placeholder:"N"`
}

func (tokenCmd) Help() string {
	return `The token is all that is printed on standard output. It lasts 30 minutes, and until then is as secret as a password.

    carrel-hub token --address hub.example.org:7443 --uses 10`
}

func (c tokenCmd) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		token, err := d.MakeToken(e.ctx, append(c.Address, c.More...), c.Group, c.Uses)
		if err == nil {
			_, err = fmt.Fprintln(e.Out, token)
		}
		return err
	})
}
