const silenceMilliseconds = 5000;
let isDown = false;
let beat = { value: null, at: performance.now() };

// The server changes data-beat each second. A link can die long before its socket says so.
setInterval(() => {
  const value = document.querySelector("[data-interactive=yes]")?.dataset.beat;
  if (value === undefined || value !== beat.value) beat = { value, at: performance.now() };
  document.documentElement.classList.toggle("lost", isDown || performance.now() - beat.at > silenceMilliseconds);
}, 250);

// The view is in the address, so a fresh page loses nothing, and cannot be left with a plot that missed its updates.
async function returnWhenReachable() {
  if (isDown) return;
  isDown = true;
  for (;;) {
    await new Promise(resume => setTimeout(resume, 1000));
    const answer = await fetch("icon.svg", { cache: "no-store", signal: AbortSignal.timeout(5000) }).catch(() => null);
    if (answer && answer.status < 500) return location.reload();
  }
}

Blazor.start({ circuit: { reconnectionHandler: { onConnectionDown: returnWhenReachable, onConnectionUp() {} } } });

// The second click of a double click would start a thing twice, or press whatever has taken the button's place.
addEventListener("click", click => {
  if (click.detail < 2 || !click.target.closest("button") || click.target.closest("[data-repeats]")) return;
  click.preventDefault();
  click.stopImmediatePropagation();
}, true);

window.browserZone = () => ({
  id: Intl.DateTimeFormat().resolvedOptions().timeZone ?? "",
  minutesEast: -new Date().getTimezoneOffset(),
});
