"""Each module or package here has a Flask `blueprint`, and is found by being here.

It may also have `NAVIGATION`, a list of `lodgw.server.templating.MenuItem` for the site's menu.
"""
