// Under 'build --watch': reloads the page after a build, and shows the problems of one that failed.
{
  const banner = document.body.appendChild(document.createElement("div"));
  banner.setAttribute("role", "alert");
  banner.hidden = true;
  banner.style.cssText =
    "position:fixed;inset:auto 0 0;z-index:99;max-height:40vh;overflow:auto;padding:1em 2em;" +
    "white-space:pre-wrap;background:#7f1d1d;color:#fff;font:15px/1.4 sans-serif";
  window.latest = (build, problems) => {
    if (build !== shown) location.reload();
    const text = ["The last build failed, so this page is out of date.", ...problems].join("\n");
    if (banner.textContent !== text) banner.textContent = text;
    banner.hidden = !problems.length;
  };
  setInterval(() => {
    const script = document.createElement("script");
    script.src = `state.js?${Date.now()}`;
    script.onload = script.onerror = () => script.remove();
    document.head.append(script);
  }, 400);
}
