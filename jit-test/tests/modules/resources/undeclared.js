export const syntax = 'module';
