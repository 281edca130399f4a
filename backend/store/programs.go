package store

import (
	"encoding/json"
	"errors"
)

// Program is a command or a site that patrons may open.
type Program struct {
	Name    string
	Command []string
	URL     string
}

// Programs returns the programs in the order in which they were added.
func (db *DB) Programs() ([]Program, error) {
	var programs []Program
	err := db.each(func(row scanner) error {
		var p Program
		var command []byte
		err := errors.Join(row.Scan(&p.Name, &command, &p.URL), json.Unmarshal(command, &p.Command))
		programs = append(programs, p)
		return err
	}, `SELECT name, command, url FROM programs ORDER BY id`)
	return programs, err
}

// AddProgram returns [ErrExists] if the name is taken, in any letter case.
func (db *DB) AddProgram(p Program) error {
	return db.audited(ProgramsChanged, p.Name, func(tx *DB) error { return insertPrograms(tx, []Program{p}) })
}

func insertPrograms(tx *DB, programs []Program) error {
	for _, p := range programs {
		command, err := json.Marshal(p.Command)
		if err == nil {
			err = tx.changeRow(ErrExists, `INSERT INTO programs (name, command, url) VALUES (?1, ?2, ?3) ON CONFLICT DO NOTHING`,
				p.Name, string(command), p.URL)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// RemoveProgram also drops any trouble whose topic is the program. It returns [ErrNotFound] for an unknown name.
func (db *DB) RemoveProgram(name string) error {
	return db.audited(ProgramsChanged, name, func(tx *DB) error {
		if err := tx.exec(`DELETE FROM troubles WHERE lower(topic) = lower(?1)`, ProgramTopic(name)); err != nil {
			return err
		}
		return tx.changeRow(ErrNotFound, `DELETE FROM programs WHERE lower(name) = lower(?1)`, name)
	})
}

// ProgramTopic is the topic of a program's trouble.
func ProgramTopic(name string) string { return "program " + name }
