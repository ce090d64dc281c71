import type { MiddlewareHandler } from "hono";

export const LOOPBACK = "127.0.0.1";

/** Any port passes, so that a forwarded one works: it is the name that a rebinding attack cannot fake. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

/** Keeps out the pages of other sites, which the user's browser would otherwise let reach this server. */
export const ownOriginOnly: MiddlewareHandler = async (context, next) => {
  const { host = "", origin, "sec-fetch-site": site = "none" } = context.req.header();
  if (!OWN_HOST.test(host)) {
    return context.json(
      { error: `This server answers only to ${LOOPBACK} and localhost, not to other host names.` },
      403,
    );
  }
  const isFromElsewhere = site !== "none" && site !== "same-origin" && context.req.path !== "/";
  if (isFromElsewhere || (origin !== undefined && origin !== `http://${host.toLowerCase()}`)) {
    return context.json({ error: "This server refuses requests from pages of other origins." }, 403);
  }
  return next();
};
