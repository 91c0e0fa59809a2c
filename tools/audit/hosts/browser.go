package hosts

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"time"
)

// ErrNoBrowser says that Chromium is not installed.
var ErrNoBrowser = errors.New("chromium is not on PATH; install it, or set RSC_BROWSER to the path of Chromium or Chrome")

// patience ends a page that never answers.
const patience = 15 * time.Minute

// page reports back what its script returns or throws. The script is fetched, so that a syntax error is reported too.
const page = `<!doctype html><body><script type="module">
const AsyncFunction = (async () => {}).constructor;
const send = fetch.bind(window);
let reply;
try {
  reply = { Value: await new AsyncFunction(await (await send("/script")).text())() };
} catch (error) {
  reply = { Error: String(error?.stack ?? error) };
}
await send("/reply", { method: "POST", body: JSON.stringify(reply) });
</script>`

func findBrowser() (string, error) {
	if path := os.Getenv("RSC_BROWSER"); path != "" {
		return path, nil
	}
	path, err := exec.LookPath("chromium")
	if err != nil {
		return "", ErrNoBrowser
	}
	return path, nil
}

// inBrowser serves a page on the loopback interface, and opens it in a headless browser with a new profile.
func inBrowser(script string, result any) error {
	browser, err := findBrowser()
	if err != nil {
		return err
	}
	replies := make(chan []byte, 1)
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, page) })
	routes.HandleFunc("GET /script", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, script) })
	routes.HandleFunc("POST /reply", func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // What is cut short is no JSON.
		replies <- body
	})
	server := httptest.NewServer(routes)
	defer server.Close()
	profile, err := os.MkdirTemp("", "rsc-browser")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(profile) }()

	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	command := exec.CommandContext(ctx, browser, browserFlags(profile, server.URL)...)
	// An interrupt lets it end its own processes.
	command.Cancel, command.WaitDelay = func() error { return command.Process.Signal(os.Interrupt) }, 5*time.Second
	if err := command.Start(); err != nil {
		return fmt.Errorf("starting %s: %w", browser, err)
	}
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()
	select {
	case err := <-ended:
		return fmt.Errorf("%s ended before the page answered: %w", browser, errors.Join(err, ctx.Err()))
	case body := <-replies:
		cancel()
		<-ended //nolint:errcheck // It was told to stop.
		return decodeReply(body, result)
	}
}

func browserFlags(profile, url string) []string {
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--user-data-dir=" + profile, url,
	}
	if os.Geteuid() == 0 {
		// It does not start as root otherwise.
		flags = append(flags, "--no-sandbox")
	}
	return flags
}

func decodeReply(body []byte, result any) error {
	reply := struct {
		Value any
		Error string
	}{Value: result}
	if err := json.Unmarshal(body, &reply); err != nil {
		return err
	}
	if reply.Error != "" {
		return errors.New("the page failed: " + reply.Error)
	}
	return nil
}
