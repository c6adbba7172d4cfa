import os

# Tests run side by side, so threads in the linear algebra would only compete.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def _with_models_read_in_this_process(request, monkeypatch):
    """The reader's own process takes a second to start, so only the marked tests use it."""

    def ask(job, folder):
        from trunnion.studies.reading.models.child import answer

        return answer(job, folder)

    if not request.node.get_closest_marker("read_apart"):
        monkeypatch.setattr("trunnion.studies.reading.models.model._ask_the_child", ask)


@pytest.fixture(autouse=True)
def _without_the_renderer(request, monkeypatch):
    """pyvista takes a second to start for each report, so only the marked tests use it."""
    from trunnion.postprocess.pictures.field import IN_MEMORY
    from trunnion.postprocess.pictures.rendering import process as render_process

    plain = not request.node.get_closest_marker("rendered")
    if plain:
        monkeypatch.setattr(render_process, "start_early", lambda: None)
    before = IN_MEMORY.set(plain)
    yield
    IN_MEMORY.reset(before)
