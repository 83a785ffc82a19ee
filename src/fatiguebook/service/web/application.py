"""The application: its routes, static files and guards."""

import contextlib
from collections.abc import AsyncIterator

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles
from starlette.middleware.trustedhost import TrustedHostMiddleware

import fatiguebook
from fatiguebook.render.assets import TEMPLATES
from fatiguebook.service.context import Service
from fatiguebook.service.mail.outbox import Courier
from fatiguebook.service.web import errors
from fatiguebook.service.web.api.routers import ROUTERS as API_ROUTERS
from fatiguebook.service.web.guard import Guard
from fatiguebook.service.web.pages.routers import ROUTERS as PAGE_ROUTERS
from fatiguebook.service.work.dispatch import Dispatcher


def create_app(service: Service) -> FastAPI:
    @contextlib.asynccontextmanager
    async def with_workers(_app: FastAPI) -> AsyncIterator[None]:
        dispatcher, courier = Dispatcher(service), Courier(service)
        dispatcher.start()
        courier.start()
        yield
        dispatcher.stop()
        courier.stop()
        service.previews.close()
        service.builders.close()
        service.database.close()

    app = FastAPI(
        title="fatiguebook",
        version=fatiguebook.__version__,
        description="Send a personal token as `Authorization: Bearer TOKEN`.",
        lifespan=with_workers,
        docs_url=None,  # those pages load scripts from elsewhere
        redoc_url=None,
        # Requests hold passwords and clients' work, so none is ever exported.
        telemetry={"auto_configure": False, "tracing": False, "metrics": False, "logs": False},
    )
    app.state.service = service
    for router in (*API_ROUTERS, *PAGE_ROUTERS):
        app.include_router(router)
    for folder in ("service/static", "fonts", "sketches"):
        app.mount(f"/{folder.removeprefix('service/')}", StaticFiles(directory=TEMPLATES / folder))
    errors.install(app)
    app.add_middleware(TrustedHostMiddleware, allowed_hosts=service.settings.hosts)
    app.add_middleware(Guard, settings=service.settings)
    return app
