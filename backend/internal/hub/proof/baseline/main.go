//go:build e2e

// Baseline is the least that a hub could be, for BenchmarkHub to compare with: a TLS WebSocket
// server that commits one row to SQLite for each command or event, and passes it on.
// It takes the flags of `carrel-hub serve`, and checks nobody's identity.
package main

import (
	"context"
	"crypto/tls"
	"database/sql"
	"flag"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"

	"github.com/coder/websocket"
	_ "github.com/mattn/go-sqlite3"
	"golang.org/x/crypto/argon2"
	"golang.org/x/sync/errgroup"
)

var (
	dir     = flag.String("data-dir", "", "holds cert.pem and key.pem")
	listen  = flag.String("listen", "", "where terminals dial")
	console = flag.String("console", "", "where commands are posted")
	cores   = runtime.GOMAXPROCS(0)
)

type server struct {
	insert    *sql.Stmt
	terminals sync.Map // of *websocket.Conn, by name
	events    chan []byte
}

func main() {
	must(0, flag.CommandLine.Parse(os.Args[2:]))
	// A commit is as durable as a hub's.
	db := must(sql.Open("sqlite3", filepath.Join(*dir, "baseline.db")+"?_journal_mode=WAL&_synchronous=FULL&_locking_mode=EXCLUSIVE"))
	db.SetMaxOpenConns(1)
	must(db.Exec(`CREATE TABLE IF NOT EXISTS messages (terminal TEXT, body BLOB)`))
	s := &server{insert: must(db.Prepare(`INSERT INTO messages VALUES (?, ?)`)), events: make(chan []byte)}

	certificate := must(tls.LoadX509KeyPair(filepath.Join(*dir, "cert.pem"), filepath.Join(*dir, "key.pem")))
	terminals, staff := must(tls.Listen("tcp", *listen, &tls.Config{Certificates: []tls.Certificate{certificate}})), must(net.Listen("tcp", *console))
	fmt.Printf("Terminals: %s\nConsole: http://%s\n", terminals.Addr(), staff.Addr())
	http.HandleFunc("POST /commands/{terminal}", s.command)
	http.HandleFunc("GET /events", s.board)
	http.HandleFunc("POST /hashes/{count}", hashes)
	go func() { log.Fatal(http.Serve(staff, nil)) }()
	log.Fatal(http.Serve(terminals, http.HandlerFunc(s.accept)))
}

func (s *server) accept(w http.ResponseWriter, r *http.Request) {
	name, socket := r.URL.Path[1:], must(websocket.Accept(w, r, nil))
	s.terminals.Store(name, socket)
	go func() { // which lets go of the request, and of the stack that the handshake grew
		for {
			_, event, err := socket.Read(context.Background())
			if err != nil {
				return
			}
			must(s.insert.Exec(name, event))
			s.events <- event
		}
	}()
}

func (s *server) command(_ http.ResponseWriter, r *http.Request) {
	name, command := r.PathValue("terminal"), must(io.ReadAll(r.Body))
	must(s.insert.Exec(name, command))
	socket, _ := s.terminals.Load(name)
	must(0, socket.(*websocket.Conn).Write(context.Background(), websocket.MessageText, command))
}

func (s *server) board(w http.ResponseWriter, _ *http.Request) {
	for control := http.NewResponseController(w); control.Flush() == nil; {
		fmt.Fprintf(w, "data: %s\n\n", <-s.events)
	}
}

// hashes works out as many as a hub would for that many sign-ins, on every core.
func hashes(_ http.ResponseWriter, r *http.Request) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores + 2)) // as a hub does, so that commands need not wait for a hash
	var hashing errgroup.Group
	hashing.SetLimit(cores)
	for range must(strconv.Atoi(r.PathValue("count"))) {
		hashing.Go(func() error {
			argon2.IDKey([]byte("7391"), make([]byte, 16), 2, 19*1024, 1, 32)
			return nil
		})
	}
	must(0, hashing.Wait())
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
