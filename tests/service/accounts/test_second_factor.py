import base64
import re
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from sqlalchemy import select, update

from fatiguebook.service import clock
from fatiguebook.service.accounts import second_factor
from fatiguebook.service.database.tables import Attempt, User
from fatiguebook.service.refusals import Refusal
from tests.support.jobs import command
from tests.support.service import PASSWORD, Api, Browser, email


@pytest.fixture
def phone(site, monkeypatch):
    """The checker, with a second factor. Codes come from another library than the service's, at a time that we set."""
    phone = SimpleNamespace(now=1_800_000_015, browser=Browser(site, "checker"))
    monkeypatch.setattr(second_factor, "time", SimpleNamespace(time=lambda: phone.now))
    page = phone.browser.get("/account/second-factor").text
    phone.key = re.search(r'id="key">([^<]+)', page)[1].replace(" ", "")
    phone.offer = re.search(r'name="offer" value="([^"]+)', page)[1]
    generator = TOTP(base64.b32decode(phone.key), 6, SHA1(), 30)
    phone.code = lambda late=0: generator.generate(phone.now - late).decode()
    turned = phone.browser.post("/account/second-factor", offer=phone.offer, code=phone.code(), password=PASSWORD)
    assert turned.headers["location"] == "/account"
    phone.now += 300
    return phone


def token(site, code, expect):
    body = {"email": email("checker"), "password": PASSWORD, "name": "script", "code": code}
    return Api(site.client, "-")("POST", "/tokens", expect, json=body)


def test_a_password_alone_opens_nothing(site, phone):
    site.checker("GET", "/me", 401)  # a token from before
    assert phone.browser.is_logged_in
    browser = Browser(site)
    assert browser.log_in("checker", next="/register").headers["location"] == "/login/code?next=%2Fregister"
    first_step = browser.client.cookies["fatiguebook_first_step"]
    assert not browser.is_logged_in
    assert Browser(site, Cookie=f"fatiguebook_login={first_step}").get("/").status_code == 303
    assert Browser(site).post("/login/code", code=phone.code()).status_code == 401
    assert token(site, "", 401)["field"] == "code"
    spaced = f"{phone.code()[:3]} {phone.code()[3:]}"
    assert browser.post("/login/code", code=spaced, next="/register").headers["location"] == "/register"
    assert browser.is_logged_in
    again = Browser(site, Cookie=f"fatiguebook_first_step={first_step}; fatiguebook_csrf=token")
    assert again.post("/login/code", code=phone.code(-30)).status_code == 401


def test_a_code_works_once_and_only_near_its_time(site, phone):
    for late, status in ((60, 401), (-60, 401), (30, 201), (30, 401), (-30, 201), (0, 401)):
        token(site, phone.code(late), status)
    token(site, "１２３４５６\ud7ff", 401)


def test_of_rivals_with_one_code_only_one_gets_in(site, phone):
    with site.service.database.read() as session:
        user = session.scalar(select(User).where(User.email == email("checker")))
    with ThreadPoolExecutor(4) as pool:
        tries = [pool.submit(second_factor.check, site.service, user, phone.code(), "here") for _ in range(4)]
    assert sorted(isinstance(each.exception(), Refusal) for each in tries) == [False, True, True, True]


def test_guessing_is_throttled_though_the_password_is_right(site, phone):
    for _ in range(4):
        for _ in range(5):
            token(site, "guess", 401)
        token(site, phone.code(), 429)
        with site.service.database.write() as session:
            session.execute(update(Attempt).values(created=clock.now(minutes=-20)))
    assert "today" in token(site, phone.code(), 429)["message"]
    with site.service.database.write() as session:
        session.execute(update(Attempt).values(created=clock.now(hours=-25)))
    token(site, phone.code(), 201)


def test_a_password_link_does_not_pass_the_second_factor(site, phone):
    checker = next(user for user in site.admin("GET", "/users")["items"] if user["second_factor"])
    link = site.admin("POST", f"/users/{checker['id']}/link")["link"]
    browser = Browser(site)
    assert (
        browser.post(link, password="another password", again="another password")
        .headers["location"]
        .startswith("/login/code")
    )
    assert not browser.is_logged_in
    assert not site.admin("DELETE", f"/users/{checker['id']}/second-factor")["second_factor"]
    browser.log_in("checker", "another password")
    assert "Example Administrator removed the second factor of Example Checker" in browser.text("/")


def test_turning_it_on_and_off_takes_the_password_and_a_code(site, phone):
    other = Browser(site, "designer")
    assert (
        other.post("/account/second-factor", offer=phone.offer, code=phone.code(), password=PASSWORD).status_code == 409
    )
    own = re.search(r'name="offer" value="([^"]+)', other.get("/account/second-factor").text)[1]
    assert other.post("/account/second-factor", offer=own, code="guess", password=PASSWORD).status_code == 422
    for code, password, status in (
        (phone.code(), "wrong", 403),
        ("guess", PASSWORD, 403),
        (phone.code(), PASSWORD, 303),
    ):
        assert phone.browser.post("/account/second-factor/off", code=code, password=password).status_code == status
    token(site, "", 201)


def test_the_database_alone_does_not_give_the_secret(site, phone):
    with sqlite3.connect(site.service.settings.data / "fatiguebook.sqlite") as connection:
        assert phone.key not in "".join(connection.iterdump())


def test_the_command_line_lets_in_someone_who_lost_their_phone(site, phone):
    done = command("reset-password", email("checker"), "--second-factor", "--data", site.service.settings.data)
    browser = Browser(site)
    browser.post(re.search(r"/welcome/\S+", done.stdout)[0], password=PASSWORD, again=PASSWORD)
    assert "the server's operator removed the second factor" in browser.text("/")


def test_a_login_is_never_one_that_the_browser_brought(site):
    browser = Browser(site, "viewer")
    planted = browser.client.cookies["fatiguebook_login"]
    browser.log_in("checker")
    assert browser.client.cookies["fatiguebook_login"] != planted
    assert not Browser(site, Cookie=f"fatiguebook_login={planted}").is_logged_in
