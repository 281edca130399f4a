package staff

import "carrel/backend/auth"

// A Card is a row of the whole list.
type Card struct {
	Card    string `json:"card"`
	Name    string `json:"name"`
	Expires string `json:"expires"`
	Blocked bool   `json:"blocked,omitempty"`
	Local   *bool  `json:"local,omitempty"` // set, to false, only for a card that no patron here has
}

// Cards returns the local patrons, and the blocked cards that none of them has.
func (s *Service) Cards() (local, others []Card, err error) {
	prefix, err := s.prefix()
	if err != nil {
		return nil, nil, err
	}
	patrons, err := s.folder.DB.Patrons("", -1)
	if err != nil {
		return nil, nil, err
	}
	blocks, err := s.folder.DB.Blocks()
	if err != nil {
		return nil, nil, err
	}
	blocked, held := make(map[string]bool), make(map[string]bool)
	for _, card := range blocks {
		blocked[prefix.Account(card)] = true
	}
	local = make([]Card, len(patrons))
	for i, p := range patrons {
		account := prefix.Account(p.Card)
		if blocked[account] {
			held[account] = true
		}
		local[i] = Card{Card: p.Card, Name: p.Name, Expires: p.Expires, Blocked: p.Blocked || blocked[account]}
	}
	for _, card := range blocks {
		if !held[prefix.Account(card)] {
			others = append(others, Card{Card: card, Blocked: true, Local: new(false)})
		}
	}
	return local, others, nil
}

// IsLocalCard reports whether a stored patron has card.
func (s *Service) IsLocalCard(card string) (bool, error) {
	prefix, err := s.prefix()
	if err != nil {
		return false, err
	}
	return auth.IsLocal(s.folder.DB, prefix, card)
}

// Blocks returns the cards that staff have blocked.
func (s *Service) Blocks() ([]string, error) { return s.folder.DB.Blocks() }

// SetBlocked blocks a card from any source, which ends its session, or lifts its block.
func (s *Service) SetBlocked(card string, blocked bool) error {
	if err := s.ownsCards(); err != nil {
		return err
	}
	if blocked {
		return s.apply(auth.Block(s.folder.DB, card))
	}
	prefix, err := s.prefix()
	if err != nil {
		return err
	}
	return s.apply(auth.Unblock(s.folder.DB, prefix, card))
}
