package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"example.com/spsp/internal/testenv"
)

// firefoxDriver holds the workbench in a frame, works it, and posts what it has seen.
const firefoxDriver = `<!DOCTYPE html><iframe width="1300" height="900" src="workbench.html#example=petersen"></iframe><script>
const frame = document.querySelector("iframe"), q = (selector) => frame.contentDocument.querySelector(selector);
async function shows(selector, text) {
	for (const start = Date.now(); q("main")?.ariaBusy !== "false" || !q(selector)?.textContent.includes(text); await new Promise((done) => setTimeout(done, 20))) {
		if (Date.now() - start > 100000) throw new Error(selector + " lacks " + text + ": " + frame.contentDocument.body.innerText);
	}
}
(async () => {
	await shows("#summary", "37 facets");
	q("[data-example=polygon]").click();
	await shows("#summary", "6 facets");
	q("#tab-cut").click();
	await shows("#bound", "18.9");
	q("#play").click();
	await shows("#integer", "y = 4");
	await shows("#scene", "(3, 4)");
	frame.contentWindow.history.back();
	await shows("#bound", "18.9");
	q("#tab-edit").click();
	q("#text").value = q("#text").value.replace("23", "18");
	q("#text").dispatchEvent(new Event("input"));
	await shows("#summary", "5 facets");
	q("#text").id = "before";
	frame.contentWindow.location.reload();
	await shows("body:has(#text) #summary", "5 facets");
	return "done";
})().catch(String).then((body) => fetch("result", {method: "POST", body}));
</script>`

// quietFirefox keeps a new profile off the network. Whatever it still asks for goes to the test's own server, as its proxy.
const quietFirefox = `
user_pref("network.proxy.type", 1);
user_pref("network.proxy.http", "127.0.0.1");
user_pref("network.proxy.http_port", %[1]s);
user_pref("network.proxy.ssl", "127.0.0.1");
user_pref("network.proxy.ssl_port", %[1]s);
user_pref("network.proxy.failover_direct", false);
user_pref("network.proxy.allow_bypass", false);
user_pref("network.dns.disabled", true);
user_pref("network.trr.mode", 5);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("app.update.enabled", false);
user_pref("app.normandy.enabled", false);
user_pref("extensions.update.enabled", false);
user_pref("extensions.systemAddon.update.enabled", false);
user_pref("media.gmp-manager.updateEnabled", false);
user_pref("browser.safebrowsing.malware.enabled", false);
user_pref("browser.safebrowsing.phishing.enabled", false);
user_pref("browser.region.update.enabled", false);
user_pref("browser.newtabpage.enabled", false);
user_pref("browser.aboutwelcome.enabled", false);
user_pref("browser.startup.homepage_override.mstone", "ignore");
user_pref("dom.push.connection.enabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
user_pref("datareporting.healthreport.uploadEnabled", false);
user_pref("datareporting.usage.uploadEnabled", false);
user_pref("toolkit.telemetry.enabled", false);
user_pref("toolkit.telemetry.unified", false);
user_pref("javascript.options.wasm_optimizingjit", false);
`

func TestFirefox(t *testing.T) {
	firefox, html, result := testenv.Program(t, "firefox-esr"), workbenchHTML(t), make(chan string, 1)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.RequestURI {
		case "/":
			_, _ = io.WriteString(w, firefoxDriver)
		case "/workbench.html":
			_, _ = w.Write(html)
		case "/result":
			body, _ := io.ReadAll(r.Body)
			result <- string(body)
		default:
			http.NotFound(w, r)
		}
	}))
	defer server.Close()
	profile := t.TempDir()
	_, port, _ := net.SplitHostPort(server.Listener.Addr().String())
	if err := os.WriteFile(filepath.Join(profile, "user.js"), fmt.Appendf(nil, quietFirefox, port), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), firefox, "--headless", "--no-remote", "--profile", profile, server.URL)
	command.Env = append(os.Environ(), "HOME="+profile, "MOZ_CRASHREPORTER_DISABLE=1")
	command.Stdout, command.WaitDelay = io.Discard, 10*time.Second // Wait then waits for its children too, which share the pipe.
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	select {
	case got := <-result:
		if got != "done" {
			t.Error(got)
		}
	case <-time.After(5 * time.Minute):
		t.Error("Firefox never answered")
	}
	_ = command.Process.Kill()
	_ = command.Wait() // It has been killed.
}
