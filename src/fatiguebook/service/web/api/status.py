"""What anyone may ask."""

from fastapi import APIRouter, Response
from sqlalchemy import text
from sqlalchemy.exc import SQLAlchemyError

from fatiguebook.service.accounts import revocation
from fatiguebook.service.views import View
from fatiguebook.service.web.access import TheService

router = APIRouter(tags=["status"])


class Health(View):
    ok: bool


@router.get("/healthz", responses={503: {"model": Health}})
def health(service: TheService, response: Response) -> Health:
    """Whether the database and the data folder can be reached."""
    try:
        with service.database.read() as session:
            session.execute(text("SELECT 1 FROM users LIMIT 1"))
        ok = service.keys.is_dir()
    except (SQLAlchemyError, OSError):
        ok = False
    response.status_code = 200 if ok else 503
    return Health(ok=ok)


@router.get("/authority.pem", response_class=Response, responses={200: {"content": {"application/x-pem-file": {}}}})
def authority(service: TheService) -> Response:
    """The certificate to trust for signatures that this service attests."""
    return Response(service.authority_certificate.read_bytes(), media_type="application/x-pem-file")


@router.get("/authority.crl", response_class=Response, responses={200: {"content": {"application/pkix-crl": {}}}})
def revocation_list(service: TheService) -> Response:
    """The keys that this service has revoked, for `verify --crl`."""
    return Response(revocation.current_list(service).read_bytes(), media_type="application/pkix-crl")
