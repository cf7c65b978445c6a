import { createRouter, createWebHashHistory } from 'vue-router';
import NotFoundPage from './shell/NotFoundPage.vue';
import TemplateListPage from './templates/TemplateListPage.vue';

const underTemplates = { section: 'templates' };

/** Routes live in the fragment, so deep links work under any context path and behind any proxy. */
export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { name: 'templates', path: '/', component: TemplateListPage },
    // Without an id it is a new template. One route for both keeps the editor in place through the first save.
    {
      name: 'editor',
      path: '/template/:id?',
      component: () => import('./editor/EditorPage.vue'),
      meta: underTemplates,
    },
    { name: 'text', path: '/file/:id', component: () => import('./editor/TextEditorPage.vue'), meta: underTemplates },
    { name: 'deleted', path: '/deleted', component: () => import('./templates/DeletedPage.vue'), meta: underTemplates },
    { name: 'schema', path: '/schema', component: () => import('./schema/SchemaPage.vue') },
    { name: 'reference', path: '/docs', component: () => import('./reference/ReferencePage.vue') },
    { name: 'access', path: '/access', component: () => import('./access/AccessPage.vue') },
    { name: 'import', path: '/import', component: () => import('./import-export/ImportPage.vue') },
    { path: '/:unknown(.*)', component: NotFoundPage },
  ],
});
