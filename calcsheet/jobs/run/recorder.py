"""The tracer of a job, which can hold one calculation inside another."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from calcsheet.trace import steps
from calcsheet.trace.drawing import Part
from calcsheet.trace.expr import Expr
from calcsheet.trace.images import Images
from calcsheet.trace.nodes import Ref
from calcsheet.trace.tracer import Tracer


class Recorder(Tracer):
    """A tracer with what a job needs for its calls, quotes and open checks."""

    def note_use(self, name: str) -> None:
        """Note a method or a job that the sheet calls."""
        self._uses.add(name)

    def verified_elsewhere(self, id: str, by: str) -> None:
        """The outermost job has the last word."""
        self._elsewhere.setdefault(id, by)

    def mark(self) -> int:
        """A place in the record, for `since`."""
        return len(self._steps)

    def since(self, mark: int) -> list[steps.Step]:
        """The steps recorded after a mark."""
        return self._steps[mark:]

    def named(self, full_name: str) -> Expr:
        """A recorded value, whatever the current scope."""
        return Expr(self._nodes.setdefault(full_name, Ref(full_name)), self._values)

    def prose(
        self,
        source: str,
        quoted: Callable[[str], Part],
        images: Images,
        ref: str,
        before_recording: Callable[[], None],
    ) -> None:
        """Markdown that quotes a job's own names, which never reach into its caller's."""
        from calcsheet.trace.markdown import leaves, read_markdown  # slow to import

        content = read_markdown(source, quoted, images)
        before_recording()
        uses = (part for part in leaves(content) if isinstance(part, Ref))
        self._steps.append(steps.Markdown(content=content, **self._row("", ref, *uses)))

    @contextmanager
    def part(self, scope: str, title: str, member: str) -> Iterator[None]:
        """A sub-calculation: its headings go below its title, and its checks name `member`."""
        with self.scope(scope):
            self.heading(title)
            start = self.mark()
            yield
        for index, step in enumerate(self.since(start), start):
            if isinstance(step, steps.Heading):
                self._steps[index] = replace(step, level=min(step.level + 1, 3))
            elif isinstance(step, steps.DesignWarning):
                self._steps[index] = replace(step, parts=(f"{member}: ", *step.parts))
            elif isinstance(step, steps.AnyCheck):
                text = step.text or step.id.rpartition(".")[2]
                self._steps[index] = replace(step, text=f"{member}: {text}")
