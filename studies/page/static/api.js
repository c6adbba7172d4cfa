// Requests to the server. Each carries the token, which arrives in the address's fragment.

const given = new URLSearchParams(location.hash.slice(1)).get("token");

/** Whether this is the first visit since the server was started. */
export const isANewStart = Boolean(given) && given !== sessionStorage.getItem("token");

if (given) {
  sessionStorage.setItem("token", given);
  history.replaceState(null, "", location.pathname);
}
addEventListener("hashchange", () => location.reload());

export const [SUPERSEDED, FILE_CHANGED] = [409, 412];

class Refusal extends Error {
  constructor(message, status = 0, faults = []) {
    super(message);
    Object.assign(this, { status, faults });
  }
}

export const get = (path) => request(path, { method: "GET" });
export const post = (path, content) =>
  request(path, { method: "POST", body: JSON.stringify(content) });
export const upload = (name, content) =>
  request(`files/${encodeURIComponent(name)}`, { method: "PUT", body: content });

async function request(path, options) {
  const headers = { "X-Trunnion-Token": sessionStorage.getItem("token") ?? "" };
  let response, content;
  try {
    response = await fetch(`/api/${path}`, { ...options, headers });
    const isJson = response.headers.get("content-type") === "application/json";
    content = await (isJson ? response.json() : response.blob());
  } catch {
    throw new Refusal(
      "Trunnion does not answer. Check that it still runs in its terminal. " +
        "You can still download your case.",
    );
  }
  if (!response.ok) throw new Refusal(content.error, response.status, content.faults);
  return content;
}
