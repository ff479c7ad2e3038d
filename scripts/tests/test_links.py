"""Links to the page, whole and damaged."""

import re
import zlib
from base64 import urlsafe_b64encode
from urllib.parse import quote, quote_plus

from playwright.sync_api import expect
from tabs import APART

COMPRESSED = "#z=" + urlsafe_b64encode(zlib.compress(APART.encode())).decode().rstrip("=")


def test_links_of_every_form_open(tab):
    text = APART.replace('"k - 1"', '"k + 1"') + "# 100% & more"
    tab.open(text)["#share"].click()
    expect(tab["#link"]).to_have_value(re.compile("#z="))
    shared = "#" + tab["#link"].input_value().split("#")[1]
    for fragment in [shared, f"#toml={quote_plus(text)}", f"#toml={quote(text, safe='+&')}"]:
        assert tab.open(fragment=fragment).text() == text
    bomb = urlsafe_b64encode(zlib.compress(b" " * 10**8)).decode()
    for damaged in [shared[:-9], f"#z={bomb}"]:
        assert "damaged" in tab.open(fragment=damaged)["#notice"].inner_text()


def test_an_encoded_equals_sign_does_no_harm(tab):
    plain = f"toml={quote(APART)}"
    forms = [COMPRESSED.replace("=", "%3D"), "#" + plain.replace("=", "%3d"), "#" + quote(plain)]
    for fragment in forms:
        assert tab.open(fragment=fragment).text() == APART


def test_a_link_that_is_cut_anywhere_says_so(tab):
    tab.open().type("# mine")
    plain = f"#toml={quote(APART)}"
    cuts = [link[:end] for link in [COMPRESSED, plain] for end in [2, 3, 6, 40, -5, -3, -1]]
    for cut in [*cuts, plain[: plain.index("path")]]:
        tab["#notice"].evaluate("it => void (it.hidden = true)")
        tab.page.evaluate("hash => void (location.hash = hash)", cut)
        expect(tab["#notice"]).to_be_visible()
        assert "cut short" in tab["#notice"].inner_text(), cut
        assert "# mine" not in tab.text()


def test_a_good_link_takes_away_the_message_about_a_damaged_one(tab):
    assert "damaged" in tab.open(fragment=COMPRESSED[:-9]).text()
    tab.page.evaluate("hash => void (location.hash = hash)", COMPRESSED)
    expect(tab["#name"]).to_have_value("linked")
    expect(tab["#notice"]).to_be_hidden()
