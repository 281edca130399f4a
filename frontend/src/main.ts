import { mount } from 'svelte';
import App from './App.svelte';
import { confine } from './page/confine';
import './theme.css';

confine();
mount(App, { target: document.body });
