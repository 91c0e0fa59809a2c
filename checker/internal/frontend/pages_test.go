package frontend

import (
	"slices"
	"testing"
)

func TestIDsOfAPage(t *testing.T) {
	const page = "\ufeff<!doctype html>\r\n" + `<DIV class="a>b"
	ID = 'root'></DIV><p id=bare data-id="data" title=' id="quoted"'> id="text"
<!-- <p id="comment"> --><template id="row"><p id="cell"></template>
<script id="state">html = '<p id="string">'</script><noscript><p id="off"></noscript>`
	if got, want := idsIn(page), []string{"bare", "root", "row", "state"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
