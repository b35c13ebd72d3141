/** JSON:API over HTTP without a framework: routes, policies, OpenAPI, a servlet and a client. */
module dev.formwork.endpoints {
  requires transitive dev.formwork.operations;
  requires transitive java.net.http;
  requires static transitive jakarta.servlet;

  exports dev.formwork.endpoints;
  exports dev.formwork.endpoints.client;
}
